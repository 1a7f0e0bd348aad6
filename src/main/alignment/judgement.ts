import { clamp } from '../../common/clamp'
import type { Doubt } from '../../common/contracts/labels'
import type { Detour } from './detours'
import type { Transcript } from './transcript'
import type { Fit } from './fitting'
import type { Evidence } from './misread'

import { stepsPerSecond } from './spectra'

/** The gain at which a detour counts as a misread, in a clean take by a speaker whose phones are known. */
const baseGain = 10
/** What each weakness adds to that: at most, or for `length`, each time the take is e times longer. */
const caution = { newSpeaker: 1, newSpeakerWithoutVoice: 6, poorFit: 9, noise: 6, length: 2 }
const poorMismatch = 0.15
const halfFamiliarSeconds = 30
const shortestPlaceSteps = 0.6 * stepsPerSecond
const sentenceSteps = 10 * stepsPerSecond
/** How much counts of a detour around something that can be read in several ways. */
const excusedShare = 0.15

/** The weaker the evidence, the more of it is asked for. */
function neededGain({ pair, path }: Fit, { mismatchElsewhere }: Evidence, trainedSeconds: number): number {
  const unfamiliarity = halfFamiliarSeconds / (halfFamiliarSeconds + trainedSeconds)
  return (
    baseGain +
    (pair.usesVoice ? caution.newSpeaker : caution.newSpeakerWithoutVoice) * unfamiliarity +
    caution.poorFit * clamp(mismatchElsewhere / poorMismatch, 0, 1) +
    caution.noise * pair.recording.noisiness +
    caution.length * Math.log(Math.max(path.length / sentenceSteps, 1))
  )
}

/** Whether it lies at something that can be read in several ways, and takes in at most two other words. */
function isExcusable({ words, uncertain }: Transcript, { firstWord, endWord }: Detour): boolean {
  const from = words[firstWord - 1]?.from ?? 0
  const to = words[endWord]?.to ?? Infinity
  const nearby = uncertain.filter((span) => span.from >= from && span.to <= to)
  const others = words
    .slice(firstWord, endWord)
    .filter((word) => !nearby.some((span) => span.from === word.from))
  return nearby.length > 0 && others.length <= 2
}

/** The places where the take seems to leave its text, the most doubtful first. */
export function doubtsOf(fit: Fit, evidence: Evidence, trainedSeconds: number): Doubt[] {
  const { transcript } = fit.pair
  const { words } = transcript
  const needed = neededGain(fit, evidence, trainedSeconds)
  const frameAt = (step: number): number => Math.round((step * fit.pair.recording.rateHz) / stepsPerSecond)
  return evidence.detours
    .map((detour): Doubt => {
      const { firstWord, endWord, startStep, endStep } = detour
      const gain = detour.gain * (isExcusable(transcript, detour) ? excusedShare : 1)
      // Skipped words take no time, so the place to listen to is widened.
      const widening = Math.max(shortestPlaceSteps - (endStep - startStep), 0) / 2
      const isAdded = firstWord === endWord
      // Added words have no place in the text, so the words around them stand for them.
      const first = words[isAdded ? Math.max(firstWord - 1, 0) : firstWord]
      const last = words[isAdded ? Math.min(endWord, words.length - 1) : endWord - 1]
      return {
        kind: isAdded ? 'added' : endStep - startStep < 5 * (endWord - firstWord) ? 'skipped' : 'changed',
        from: first.from,
        to: last.to,
        startFrame: frameAt(Math.max(startStep - widening, 0)),
        endFrame: frameAt(Math.min(endStep + widening, fit.path.length)),
        severity: Math.round((gain / needed) * 100) / 100
      }
    })
    .sort((first, second) => second.severity - first.severity)
}
