import { bandLevels } from './band-levels'
import { type Signal, signalOf } from './signal'

export interface Stretch {
  startFrame: number
  /** One past the last frame. */
  endFrame: number
}

/** From the first sound of speech to the last. */
export interface Speech extends Stretch {
  /** The speech between pauses. */
  stretches: Stretch[]
  /** The level of the background, above 150 Hz. */
  noiseDbfs: number
  /** The typical level of the loud parts of the speech, above 150 Hz. */
  speechDbfs: number
}

/** Nothing is found in silence or steady noise. */
export function findSpeech(samples: Float32Array, rateHz: number): Speech | undefined {
  return findSpeechIn(signalOf(samples, rateHz))
}

export function findSpeechIn(signal: Signal): Speech | undefined {
  const { hopFrames, whole } = bandLevels(signal)
  const sorted = whole.slice().sort()
  const noiseDbfs = sorted[Math.floor(sorted.length * 0.1)]
  const speechDbfs = sorted[Math.floor(sorted.length * 0.95)]
  if (!(speechDbfs - noiseDbfs > 8)) return undefined
  const threshold = Math.max(noiseDbfs + 4, speechDbfs - 33)
  const stretches: Stretch[] = []
  for (let start = 0, end = 0; start < whole.length; start = ++end) {
    while (whole[end] > threshold) end++
    if (end - start >= 6) stretches.push({ startFrame: start * hopFrames, endFrame: end * hopFrames })
  }
  if (stretches.length === 0) return undefined
  return {
    startFrame: stretches[0].startFrame,
    endFrame: stretches.at(-1)!.endFrame,
    stretches,
    noiseDbfs,
    speechDbfs
  }
}
