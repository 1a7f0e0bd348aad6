import { median, sumBy, sumOf } from '../../common/statistics'
import type { Job } from '../runtime/job'
import { adapt, type Adaptation, type StateStatistics, stateStatistics } from './adaptation'
import { type Aligner, type Alignment, worstSeverity } from './aligner'
import { type Acoustics, fitPair, hasRoom, type Pair } from './forced-alignment'
import { mismatchOf, typicalMismatch, wellFittingPath } from './goodness'
import { quantile } from './rows'
import type { SpeakerModel } from './speaker-model'
import { stepsPerSecond } from './spectra'

/** Of a take whose text is surely its own, and of one where doubts mean nothing. */
const mismatchLimits = { good: 0.5, hopeless: 1.2 }
/** A take that fits this much worse than the speaker's better ones, or than another text does, has the wrong text. */
const wrongTextGap = 1.2
/** Where most takes fit badly, this many are tried with the texts of as many others near them. */
const crossCheck = { takes: 8, texts: 24, mostMismatch: 1, misplacedShare: 0.25, ownIsBestShare: 0.7 }
/** Where the fault is ours, the limit is raised until this share of the takes pass by this factor. */
const calibration = { share: 0.75, headroom: 1.25, mostLeniency: 4 }
/** The limit rises by this share for each unit by which a speaker's mismatch exceeds the typical one. */
const leniencyPerMismatch = 1
const mostFolds = 8

export interface TrainedSpeaker {
  model: SpeakerModel
  /** For each take, by a model that was trained without it: a take must not vouch for itself. */
  alignments: Alignment[]
}

/** Tells texts that belong to other takes, as in a list that is shifted by one, from texts that we cannot hear. */
function crossCheckTexts(
  acoustics: Acoustics,
  pairs: readonly Pair[],
  job?: Job
): 'misplaced' | 'own' | 'unclear' {
  const count = Math.min(pairs.length, crossCheck.takes)
  const probes = Array.from({ length: count }, (_, probe) => {
    job?.throwIfCancelled()
    const at = Math.floor(((probe + 0.5) * pairs.length) / count)
    const { recording, transcript } = pairs[at]
    const wordsOf = ({ words }: Pair['transcript']): string => words.map(({ text }) => text).join(' ')
    const mismatchWith = (pair: Pair): number =>
      mismatchOf(fitPair(acoustics, { ...pair, recording }, undefined, job), { isWhole: true })
    const others = pairs
      .slice(Math.max(at - crossCheck.texts / 2, 0))
      .slice(0, crossCheck.texts + 1)
      .filter(
        (other) => wordsOf(other.transcript) !== wordsOf(transcript) && hasRoom(recording, other.transcript)
      )
      .map(mismatchWith)
    return { own: mismatchWith(pairs[at]), best: Math.min(...others), isTried: others.length > 1 }
  })
  const misplaced = probes.filter(
    ({ own, best }) => best < Math.min(own - wrongTextGap, crossCheck.mostMismatch)
  )
  if (misplaced.length >= crossCheck.misplacedShare * count) return 'misplaced'
  const ownIsBest = probes.filter(({ own, best, isTried }) => isTried && own < best)
  return ownIsBest.length >= crossCheck.ownIsBestShare * count ? 'own' : 'unclear'
}

/** Which takes seem to have their own texts, and whether it is our fault that even those fit badly. */
function diagnose(
  acoustics: Acoustics,
  pairs: readonly Pair[],
  mismatches: number[],
  job?: Job
): { isTrusted: boolean[]; isOurFault: boolean } {
  const upTo = (limit: number): boolean[] => mismatches.map((mismatch) => mismatch <= limit)
  const better = quantile(mismatches, 0.25)
  const isTrusted = upTo(Math.max(better + wrongTextGap, mismatchLimits.good))
  if (median(mismatches.filter((_, at) => isTrusted[at])) <= mismatchLimits.good)
    return { isTrusted, isOurFault: false }
  const texts = crossCheckTexts(acoustics, pairs, job)
  const isOurFault =
    texts === 'own' || (texts === 'unclear' && !acoustics.model.languages.includes(acoustics.language))
  return { isTrusted: isOurFault ? isTrusted : upTo(mismatchLimits.good), isOurFault }
}

/** Adapts the aligner to one speaker, calibrates its doubts to them, and aligns their takes with the result. */
export function trainSpeaker(aligner: Aligner, pairs: readonly Pair[], job?: Job): TrainedSpeaker {
  const { acoustics } = aligner
  const uncalibrated: SpeakerModel = { seconds: 0, leniency: 1, isJudged: true }
  if (pairs.length === 0) return { model: uncalibrated, alignments: [] }
  let done = 0
  const advance = (): void => {
    job?.throwIfCancelled()
    job?.progress({ done: Math.min(done++, 2 * pairs.length), total: 2 * pairs.length })
  }

  const unadapted = pairs.map((pair) => {
    advance()
    const fit = fitPair(acoustics, pair, undefined, job)
    return { mismatch: mismatchOf(fit), statistics: stateStatistics(pair, wellFittingPath(fit)) }
  })
  const mismatches = unadapted.map(({ mismatch }) => mismatch)
  const { isTrusted, isOurFault } = diagnose(acoustics, pairs, mismatches, job)
  const folds = Math.min(pairs.length, pairs.length > 5 * mostFolds ? mostFolds / 2 : mostFolds)
  const statisticsWithout = (fold?: number): StateStatistics[] =>
    unadapted.filter((_, at) => isTrusted[at] && at % folds !== fold).map(({ statistics }) => statistics)
  const adaptationOf = (takes: StateStatistics[]): Adaptation | undefined =>
    takes.length > 0 ? adapt(takes) : undefined
  const adaptations = Array.from({ length: folds }, (_, fold) => adaptationOf(statisticsWithout(fold)))
  const alignAll = (leniency: number): Alignment[] =>
    pairs.map((pair, at) => {
      advance()
      return aligner.align(pair, { ...uncalibrated, leniency, adaptation: adaptations[at % folds] }, job)
    })

  const trusted = <T>(values: T[]): T[] => values.filter((_, at) => isTrusted[at])
  const usualMismatch = isTrusted.includes(true) ? median(trusted(mismatches)) : typicalMismatch
  let leniency = 1 + leniencyPerMismatch * Math.max(usualMismatch - typicalMismatch, 0)
  let alignments = alignAll(leniency)
  const shortfall = isOurFault
    ? quantile(trusted(alignments).map(worstSeverity), calibration.share) * calibration.headroom
    : 1
  if (shortfall > 1) alignments = alignAll((leniency *= shortfall))
  const isHopeless =
    isOurFault && (leniency > calibration.mostLeniency || usualMismatch > mismatchLimits.hopeless)
  const all = statisticsWithout()
  return {
    model: {
      seconds: sumBy(all, ({ steps }) => sumOf(steps)) / stepsPerSecond,
      adaptation: adaptationOf(all),
      leniency,
      isJudged: !isHopeless
    },
    alignments
  }
}
