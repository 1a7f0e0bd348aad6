import { clamp } from '../../../common/clamp'
import type { Doubt, TextSpan, WordEvidence } from '../../../common/contracts/labels'
import type { FrameSpan } from '../../../common/contracts/takes'
import { median } from '../../../common/statistics'
import { sureOdds } from './scores'
import type { HearingEvidence } from './store'
import { misreadOdds } from './weights'

/** Up to `clear` the recogniser hears a speaker well, and from `unusable` on it has no say. */
const misfits = { clear: 0.4, unusable: 0.6 }
/** How much more is asked of the log odds just before that. */
const mostCaution = 2.5
/** This much more in log odds makes a severity e times as great. */
const oddsPerSeverity = 4
const severities = { least: 0.3, most: 10 }
/** A take that fits this badly has another text altogether. */
const otherText = { misfit: 0.85, severity: 5 }
/** What the aligner's doubt of a word adds to its log odds. */
const support = { fromSeverity: 0.55, perSeverity: 2.5, most: 3 }
/** What is left of the aligner's doubt of words that the recogniser is sure of. */
const clearedShare = 0.5

/**
 * How badly the recogniser hears the speaker: by this take, or by most of theirs if that is better, since a misread
 * fits badly too. One take that fits badly is counted in beforehand. Nothing where it can have no say.
 */
export function usualMisfit(
  { misfit }: HearingEvidence,
  speakers: () => HearingEvidence[]
): number | undefined {
  if (misfit === null) return undefined
  if (misfit <= misfits.clear) return misfit
  const usual = Math.min(misfit, median([1, ...speakers().flatMap((each) => each.misfit ?? [])]))
  return usual < misfits.unusable ? usual : undefined
}

export function cautionAt(usual: number): number {
  return mostCaution * Math.max((usual - misfits.clear) / (misfits.unusable - misfits.clear), 0)
}

const overlaps = (first: TextSpan, second: TextSpan): boolean =>
  first.from < second.to && second.from < first.to

function supportFor(word: TextSpan, doubts: Doubt[]): number {
  const severity = Math.max(
    0,
    ...doubts.filter((doubt) => overlaps(doubt, word)).map((doubt) => doubt.severity)
  )
  return clamp((severity - support.fromSeverity) * support.perSeverity, 0, support.most)
}

/** The aligner's evidence and the recogniser's as one. `locate` gives the time of a stretch of the text. */
export function combineEvidence(
  aligned: WordEvidence,
  hearing: HearingEvidence,
  speakers: () => HearingEvidence[],
  locate: (span: TextSpan) => FrameSpan
): WordEvidence {
  const usual = usualMisfit(hearing, speakers)
  if (usual === undefined) return aligned
  const words = hearing.words.map(([from, to, kind, odds]) => ({ from, to, kind, odds }))
  const aligners = aligned.unjudged ? [] : aligned.doubts

  const own = words
    .map(({ odds, ...word }) => {
      const excess = odds + supportFor(word, aligners) - cautionAt(usual) - misreadOdds
      return { ...word, severity: Math.min(Math.exp(excess / oddsPerSeverity), severities.most) }
    })
    .filter(({ severity }) => severity > severities.least)
  if (hearing.misfit! > otherText.misfit)
    own.unshift({
      from: words[0].from,
      to: words.at(-1)!.to,
      kind: 'changed',
      severity: Math.max(otherText.severity, ...own.map(({ severity }) => severity))
    })

  // Whisper leaves repeats and false starts out of what it writes, so it cannot vouch that nothing was added.
  const isCleared = (doubt: Doubt): boolean =>
    doubt.kind !== 'added' &&
    usual <= misfits.clear &&
    words.every((word) => !overlaps(word, doubt) || word.odds < sureOdds)
  const doubts = [
    ...aligners.map((doubt) =>
      isCleared(doubt) ? { ...doubt, severity: doubt.severity * clearedShare } : doubt
    ),
    ...own.map((doubt) => ({ ...doubt, ...locate(doubt) }))
  ].sort((first, second) => second.severity - first.severity)
  return {
    doubts: doubts.filter((doubt, at) => !doubts.slice(0, at).some((worse) => overlaps(worse, doubt))),
    reading: aligned.reading,
    isRecognised: true
  }
}
