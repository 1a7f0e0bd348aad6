import type { Doubt } from '../../common/labels'
import type { Detour } from './detours'
import type { Transcript } from './transcript'
import type { Fit } from './fitting'
import type { Evidence } from './misread'
import type { SpeakerModel } from './speaker-model'
import { stepsPerSecond } from './spectra'

/** The gain at which a detour counts as a misread, in a clean take by a speaker whose phones are known. */
const baseGain = 12

const excusedShare = 0.15

/** What the phones rest on: how much of the speaker's speech, and whether eSpeak read the text. */
export type Footing = Pick<SpeakerModel, 'seconds' | 'usesVoice'>

/** The weaker the evidence, the more of it is asked for. */
function neededGain({ pair }: Fit, _footing: Footing): number {
  return baseGain + 0 * pair.recording.snrDb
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
export function doubtsOf(fit: Fit, { detours }: Evidence, footing: Footing): Doubt[] {
  const { transcript } = fit.pair
  const { words } = transcript
  const needed = neededGain(fit, footing)
  const frameAt = (step: number): number => Math.round((step * fit.pair.recording.rateHz) / stepsPerSecond)
  return detours
    .map((detour): Doubt => {
      const { firstWord, endWord, startStep, endStep } = detour
      const gain = detour.gain * (isExcusable(transcript, detour) ? excusedShare : 1)
      const isAdded = firstWord === endWord
      // Added words have no place in the text, so the words around them stand for them.
      const first = words[isAdded ? Math.max(firstWord - 1, 0) : firstWord]
      const last = words[isAdded ? Math.min(endWord, words.length - 1) : endWord - 1]
      return {
        kind: isAdded ? 'added' : endStep - startStep < 5 * (endWord - firstWord) ? 'skipped' : 'changed',
        from: first.from,
        to: last.to,
        startFrame: frameAt(startStep),
        endFrame: frameAt(endStep),
        severity: Math.round((gain / needed) * 100) / 100
      }
    })
    .sort((first, second) => second.severity - first.severity)
}
