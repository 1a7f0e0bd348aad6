import { meanOf } from '../../../common/statistics'
import type { FrameSpan } from '../../../common/contracts/takes'
import { fromDb } from '../decibels'
import { samplePeak } from '../loudness'
import type { Levels } from './levels'

const step16 = 1 / 32768
/** Dither that was added after the loss moves a dead stretch by a step either way. */
const deadRange = 2.5 * step16
const shortestSeconds = 0.0025
const longestCycleSeconds = 0.02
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
      const seconds = (endFrame - startFrame) / rateHz
      // A faint wave can linger within the range of dither by itself, but not for a whole cycle.
      const contrast = seconds < longestCycleSeconds ? 25 : 7
      const wobble = spreadOf(samples.subarray(startFrame + (side >> 2), endFrame - (side >> 2)))
      const isLive = Math.min(before, after) > Math.max(live, contrast * wobble)
      const isEdit = seconds > editSeconds && Math.max(before, after) < speech * fromDb(-33)
      return isLive && !isEdit && !isClipping
    }
  )
}

/** Every stretch that is long enough holds two neighbouring probes, so the samples between others are passed over. */
function stillStretches(samples: Float32Array, shortestFrames: number): FrameSpan[] {
  const stretches: FrameSpan[] = []
  const stride = Math.floor(shortestFrames / 2)
  for (let probe = 0; probe + stride < samples.length; probe += stride) {
    if (Math.abs(samples[probe] - samples[probe + stride]) > deadRange) continue
    const stretch = stillAround(samples, probe, stretches.at(-1)?.endFrame ?? 0)
    if (stretch.endFrame - stretch.startFrame < shortestFrames) continue
    stretches.push(stretch)
    probe = stretch.endFrame - stride
  }
  return stretches
}

function stillAround(samples: Float32Array, frame: number, earliestFrame: number): FrameSpan {
  let low = samples[frame]
  let high = low
  function staysStill(value: number): boolean {
    if (Math.max(high, value) - Math.min(low, value) > deadRange) return false
    low = Math.min(low, value)
    high = Math.max(high, value)
    return true
  }
  let [startFrame, endFrame] = [frame, frame + 1]
  while (endFrame < samples.length && staysStill(samples[endFrame])) endFrame++
  while (startFrame > earliestFrame && staysStill(samples[startFrame - 1])) startFrame--
  return { startFrame, endFrame }
}

/** The standard deviation. */
function spreadOf(samples: Float32Array): number {
  const mean = meanOf(samples)
  let squares = 0
  for (let n = 0; n < samples.length; n++) squares += (samples[n] - mean) ** 2
  return Math.sqrt(squares / samples.length)
}
