import { upperMedian } from '../../../common/statistics'
import { dbToPower } from '../decibels'
import type { Envelope } from './envelope'
import type { Levels } from './levels'

export interface CutEdges {
  start: boolean
  end: boolean
}

/** The steps within so many seconds of one end. */
type Edge = (seconds: number) => Float32Array

const longestClickSeconds = 0.028
/** Anything nearer to the noise than this may be the noise itself. */
const aboveNoiseDb = 9
const marginSeconds = 0.25

/**
 * Finds whether speech is under way at either end of a take.
 *
 * Speech dies away slowly, so any of it at the very end was cut. It starts quickly, and a trimmed clip may open
 * on the first sound of a word. There only a full level counts, unless the other end has a margin of room noise
 * and so shows that nobody trimmed the take.
 */
export function findCutEdges(
  { power, stepSeconds }: Envelope,
  { speechDbfs, noiseDbfs, isGated }: Levels
): CutEdges {
  const level = (belowSpeechDb: number): number =>
    dbToPower(Math.max(speechDbfs - belowSpeechDb, (noiseDbfs ?? -Infinity) + aboveNoiseDb))
  const steps = (seconds: number): number => Math.round(seconds / stepSeconds)
  const first: Edge = (seconds) => power.subarray(0, steps(seconds))
  const last: Edge = (seconds) => power.subarray(-steps(seconds))
  const secondsAbove = (part: Float32Array, belowSpeechDb: number): number =>
    part.filter((value) => value > level(belowSpeechDb)).length * stepSeconds

  const roomLevel = dbToPower(Math.max(speechDbfs - 28, (noiseDbfs ?? -Infinity) + 4))
  const hasMargin = (edge: Edge): boolean =>
    edge(marginSeconds).filter((value) => value > roomLevel).length * stepSeconds < 2 * longestClickSeconds

  /** Loud speech within `seconds` of the end shows a cut that fell in the closure of a stop. */
  function isSpeech(edge: Edge, seconds: number): boolean {
    // A breath is as strong as a soft consonant, but has no vowel next to it.
    const isSoftSpeech =
      upperMedian(edge(0.035)) > level(29) && secondsAbove(edge(0.25), 15) >= longestClickSeconds
    return isSoftSpeech || secondsAbove(edge(seconds), 18) >= longestClickSeconds
  }

  const opensLoud =
    Math.min(...first(0.01)) > level(22) && secondsAbove(first(0.12), 19) >= longestClickSeconds
  return {
    // A synthesiser starts on its first sound.
    start: !isGated && (opensLoud || (hasMargin(last) && isSpeech(first, 0.12))),
    end: isSpeech(last, hasMargin(first) ? 0.12 : 0.08)
  }
}
