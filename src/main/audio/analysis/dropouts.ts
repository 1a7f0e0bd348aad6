import type { FrameSpan } from '../../../common/takes'
import { fromDb } from '../decibels'
import { samplePeak } from '../loudness'
import type { Levels } from './levels'

const step16 = 1 / 32768
/** Dither that was added after the loss moves a dead stretch by a step either way. */
const deadRange = 2.5 * step16
const shortestSeconds = 0.0025
const sideSeconds = 0.004
/** A gap this long, with nothing but room noise on both sides, is an edit between sentences. */
const editSeconds = 0.35

/**
 * Finds stretches in which a live signal suddenly stands still: zeros, or a held value. Silence that the signal
 * fades into, as behind a noise gate, and silence at either end of the take are no loss.
 */
export function findDropouts(
  samples: Float32Array,
  rateHz: number,
  { speechDbfs, isGated }: Levels
): FrameSpan[] {
  const side = Math.ceil(sideSeconds * rateHz)
  const speech = fromDb(speechDbfs)
  // A synthesiser's stops are digital silence too, so without a room only a gap in loud speech counts.
  const live = isGated ? speech * 0.7 : 2 * step16
  const peak = samplePeak(samples)
  return stillStretches(samples, Math.max(16, shortestSeconds * rateHz)).filter(
    ({ startFrame, endFrame }) => {
      if (startFrame < side || endFrame + side > samples.length) return false
      const isClipping = Math.abs(samples[startFrame]) > 0.98 * peak
      const before = spreadOf(samples.subarray(startFrame - side, startFrame))
      const after = spreadOf(samples.subarray(endFrame, endFrame + side))
      // A faint wave can linger within the range of dither by itself.
      const wobble = spreadOf(samples.subarray(startFrame + (side >> 2), endFrame - (side >> 2)))
      const isLive = Math.min(before, after) > Math.max(live, 25 * wobble)
      const isEdit = endFrame - startFrame > editSeconds * rateHz && before < speech / 8
      return isLive && !isEdit && !isClipping
    }
  )
}

function stillStretches(samples: Float32Array, shortestFrames: number): FrameSpan[] {
  const stretches: FrameSpan[] = []
  let startFrame = 0
  let low = samples[0]
  let high = low
  for (let n = 1; n < samples.length; n++) {
    const value = samples[n]
    if (value < low) low = value
    else if (value > high) high = value
    if (high - low <= deadRange) continue
    if (n - startFrame >= shortestFrames) stretches.push({ startFrame, endFrame: n })
    startFrame = n
    low = high = value
  }
  return stretches
}

/** The standard deviation. */
function spreadOf(samples: Float32Array): number {
  const mean = samples.reduce((sum, value) => sum + value, 0) / samples.length
  return Math.sqrt(samples.reduce((sum, value) => sum + (value - mean) ** 2, 0) / samples.length)
}
