import type { Envelope } from './envelope'
import type { Levels } from './levels'
import { dbToPower, meanOf, medianOf } from './statistics'

export interface CutEdges {
  start: boolean
  end: boolean
}

/** Anything nearer to the noise than this may be the noise itself. */
const aboveNoiseDb = 12
const marginSeconds = 0.12

/**
 * Finds whether speech is under way at either end of a take.
 *
 * Speech dies away slowly, so any of it at the very end was cut. It starts quickly, and a trimmed clip may open
 * on the first sound of a word. There only a full level counts, unless the other end has a margin of silence and
 * so shows that nobody trimmed the take.
 */
export function findCutEdges({ power, stepSeconds }: Envelope, { speechDbfs, noiseDbfs }: Levels): CutEdges {
  const steps = (seconds: number): number => Math.round(seconds / stepSeconds)
  const level = (belowSpeechDb: number): number =>
    dbToPower(Math.max(speechDbfs - belowSpeechDb, (noiseDbfs ?? -Infinity) + aboveNoiseDb))
  const first = (seconds: number): Float32Array => power.subarray(0, steps(seconds))
  const last = (seconds: number): Float32Array => power.subarray(-steps(seconds))
  // Medians, so that the click of a key does not count. The longer one catches a cut in the closure of a stop.
  const isSpeech = (edge: typeof first): boolean => medianOf(edge(0.035)) > level(26) || medianOf(edge(0.09)) > level(18)

  const hasMargin = meanOf(last(marginSeconds)) < level(30) && medianOf(last(2 * marginSeconds)) < level(33)
  const opensLoud = Math.min(...first(0.01)) > level(19) && medianOf(first(0.035)) > level(22)
  return { start: opensLoud || (hasMargin && isSpeech(first) && meanOf(first(0.01)) > level(28)), end: isSpeech(last) }
}
