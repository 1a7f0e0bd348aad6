import { withScratch } from './kernels'
import type { Signal } from './signal'

const windowSeconds = 0.05
const pitchRangeHz = { lowest: 60, highest: 500 }
/** Enough for the first harmonics, which are all that is needed. */
const analysisHz = 5000
const leastCorrelation = 0.6
/** How quickly the estimate of rumble follows the wave. */
const rumbleRate = 0.2

/** Whether the wave repeats itself around a frame, as a voice does and breath does not. */
export function isVoicedAt(signal: Signal, frame: number): boolean {
  const step = Math.max(1, Math.round(signal.rateHz / analysisHz))
  const rateHz = signal.rateHz / step
  const size = Math.round(windowSeconds * rateHz)
  const longestLag = Math.round(rateHz / pitchRangeHz.lowest)
  return withScratch((scratch) => {
    const wave = scratch.addressOf(slopesAround(signal, frame, size + longestLag, step))
    const product = (a: number, b: number): number => scratch.dsp.dotProduct(wave + a * 4, wave + b * 4, size)
    const energy = product(0, 0)
    let hasDipped = false
    for (let lag = 1; lag <= longestLag; lag++) {
      const correlation = product(0, lag) / Math.sqrt(energy * product(lag, lag))
      hasDipped ||= correlation < 0
      if (hasDipped && lag >= rateHz / pitchRangeHz.highest && correlation > leastCorrelation) return true
    }
    return false
  })
}

/** Every `step` samples summed, less most of the sum before, which takes out rumble. */
function slopesAround(signal: Signal, frame: number, count: number, step: number): Float32Array {
  const samples = new Float32Array((count + 1) * step)
  signal.read(frame - (samples.length >> 1), samples)
  const slopes = new Float32Array(count)
  let slow = 0
  for (let index = 0; index <= count; index++) {
    let sum = 0
    for (let at = index * step; at < (index + 1) * step; at++) sum += samples[at]
    if (index === 0) slow = sum
    else slopes[index - 1] = sum - slow
    slow += rumbleRate * (sum - slow)
  }
  return slopes
}
