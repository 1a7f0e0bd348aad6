import type { FrameSpan } from '../../../common/takes'

export interface Clipping {
  /** The lowest level at which peaks are flat, from 0 to 1. */
  ceiling: number
  spans: FrameSpan[]
}

/** The upper or the lower half of the wave. */
interface Side {
  samples: Float32Array
  rateHz: number
  sign: number
  peak: number
  /** Where it is high. */
  frames: number[]
}

const bins = 200
const step16 = 1 / 32768
const fullScale = 1 - 2.5 * step16
/** Below this a few quantisation steps hold all of the signal, and every peak looks flat. */
const lowestPeak = 100 * step16
/** Only samples above this share of the peak are looked at. */
const lowestShare = 0.4
const spanGapSeconds = 0.05

/**
 * Finds peaks that were cut flat, at full scale or at any level to which a later gain moved them.
 *
 * The amplitudes of speech thin out steadily toward the peak. Clipping piles them up at one level instead, and
 * the pile outlasts a gain, dither and, more widely spread, resampling.
 */
export function findClipping(samples: Float32Array, rateHz: number): Clipping | undefined {
  const sides = [1, -1].map((sign) => clippedSide(samples, rateHz, sign))
  const ceiling = Math.min(...sides.map((side) => side.ceiling))
  if (ceiling === Infinity) return undefined
  const frames = Uint32Array.from(sides.flatMap((side) => side.frames)).sort()
  return { ceiling, spans: placesOf(frames, rateHz) }
}

function clippedSide(samples: Float32Array, rateHz: number, sign: number): { ceiling: number; frames: number[] } {
  const peak = peakOf(samples, sign)
  if (peak < lowestPeak) return { ceiling: Infinity, frames: [] }
  const frames = framesAbove(samples, sign, lowestShare * peak)
  const ceiling = ceilingOf({ samples, rateHz, sign, peak, frames })
  return { ceiling, frames: frames.filter((n) => sign * samples[n] >= ceiling) }
}

function peakOf(samples: Float32Array, sign: number): number {
  let peak = 0
  for (let n = 0; n < samples.length; n++) if (sign * samples[n] > peak) peak = sign * samples[n]
  return peak
}

function framesAbove(samples: Float32Array, sign: number, level: number): number[] {
  const frames: number[] = []
  for (let n = 0; n < samples.length; n++) if (sign * samples[n] >= level) frames.push(n)
  return frames
}

/** The level above which this side is clipped, or Infinity. */
function ceilingOf({ samples, rateHz, sign, peak, frames }: Side): number {
  const flatFrom = peak - Math.max(peak * 0.001, 2.5 * step16)
  const histogram = new Float32Array(bins + 1)
  const scale = bins / peak
  let flat = 0
  let identical = 0
  let hasPlateau = false
  for (const n of frames) {
    const value = sign * samples[n]
    if (value >= flatFrom) {
      flat++
      hasPlateau ||= sign * samples[n - 1] >= flatFrom && sign * samples[n + 1] >= flatFrom
    }
    if (value === peak) identical++
    histogram[Math.floor(value * scale)]++
  }
  if (peak >= fullScale && identical >= 3) return peak
  // A round peak spends four times as long in the 5% below its top as in the top 0.1%.
  const justBelow = sumBetween(histogram, 0.95 * bins, bins + 1) - flat
  if (hasPlateau && flat >= 6 && flat > justBelow) return flatFrom
  const pileFrom = spreadPile(histogram, samples.length) * peak
  // A knock, or one steady vowel, also lingers at a level.
  const piled = frames.filter((n) => sign * samples[n] >= pileFrom)
  return placesOf(piled, rateHz).length >= 3 ? pileFrom : Infinity
}

function placesOf(frames: Iterable<number>, rateHz: number): FrameSpan[] {
  const spans: FrameSpan[] = []
  for (const n of frames) {
    const last = spans.at(-1)
    if (last && n - last.endFrame < spanGapSeconds * rateHz) last.endFrame = n + 1
    else spans.push({ startFrame: n, endFrame: n + 1 })
  }
  return spans
}

/** Where, as a share of the peak, a pile of amplitudes starts that filtering has spread out; or Infinity. */
function spreadPile(histogram: Float32Array, total: number): number {
  // A steady tone lingers near its peaks, without any clipping.
  if (sumBetween(histogram, lowestShare * bins, bins + 1) > 0.33 * total) return Infinity
  const width = 0.04 * bins
  for (let start = bins + 1 - width; start >= 0.6 * bins; start--) {
    const pile = sumBetween(histogram, start, start + width)
    const beneath = sumBetween(histogram, start - 5 * width, start - width) / 4
    if (pile > 1.5 * beneath + 5 * Math.sqrt(beneath) + 20) return start / bins
  }
  return Infinity
}

function sumBetween(values: Float32Array, from: number, to: number): number {
  let sum = 0
  for (let index = Math.round(from); index < to; index++) sum += values[index]
  return sum
}
