import type { Signal } from './signal'

const windowSeconds = 0.05
const pitchRangeHz = { lowest: 60, highest: 500 }
/** Enough for the first harmonics, which are all that is needed. */
const analysisHz = 5000
const leastCorrelation = 0.6

/** Whether the wave repeats itself around a frame, as a voice does and breath does not. */
export function isVoicedAt(signal: Signal, frame: number): boolean {
  const step = Math.max(1, Math.round(signal.rateHz / analysisHz))
  const rateHz = signal.rateHz / step
  const size = Math.round(windowSeconds * rateHz)
  const longestLag = Math.round(rateHz / pitchRangeHz.lowest)
  const wave = slopesAround(signal, frame, size + longestLag, step)

  let hasDipped = false
  for (let lag = 1; lag <= longestLag; lag++) {
    let [product, here, there] = [0, 0, 0]
    for (let index = 0; index < size; index++) {
      product += wave[index] * wave[index + lag]
      here += wave[index] * wave[index]
      there += wave[index + lag] * wave[index + lag]
    }
    hasDipped ||= product < 0
    const isPitch = hasDipped && lag >= rateHz / pitchRangeHz.highest
    if (isPitch && product > leastCorrelation * Math.sqrt(here * there)) return true
  }
  return false
}

/** Every `step` samples summed, less most of the sum before, which takes out rumble. */
function slopesAround(signal: Signal, frame: number, count: number, step: number): Float32Array {
  const samples = new Float32Array((count + 1) * step)
  signal.read(frame - (samples.length >> 1), samples)
  const slopes = new Float32Array(count)
  let [slow, sum] = [0, 0]
  for (let index = 0; index <= count; index++) {
    sum = 0
    for (let at = index * step; at < (index + 1) * step; at++) sum += samples[at]
    if (index === 0) slow = sum
    else slopes[index - 1] = sum - slow
    slow += 0.2 * (sum - slow)
  }
  return slopes
}
