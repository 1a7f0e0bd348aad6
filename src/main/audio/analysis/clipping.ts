import type { FrameSpan } from '../../../common/takes'

export interface Clipping {
  /** The lowest level at which peaks are flat, from 0 to 1. */
  ceiling: number
  spans: FrameSpan[]
}

const bins = 200
const step16 = 1 / 32768
const fullScale = 1 - 2.5 * step16
/** Below this a few quantisation steps hold all of the signal, and every peak looks flat. */
const lowestPeak = 100 * step16
const spanGapSeconds = 0.05

/**
 * Finds peaks that were cut flat, at full scale or at any level to which a later gain moved them.
 *
 * The amplitudes of speech thin out steadily toward the peak. Clipping piles them up at one level instead, and
 * the pile outlasts a gain, dither and, more widely spread, resampling.
 */
export function findClipping(samples: Float32Array, rateHz: number): Clipping | undefined {
  let highest = 0
  let lowest = 0
  for (let n = 0; n < samples.length; n++) {
    if (samples[n] > highest) highest = samples[n]
    else if (samples[n] < lowest) lowest = samples[n]
  }
  const upper = ceilingOf(samples, rateHz, 1, highest)
  const lower = ceilingOf(samples, rateHz, -1, -lowest)
  if (upper === Infinity && lower === Infinity) return undefined

  const spans = placesWhere(samples, rateHz, (value) => value >= upper || -value >= lower)
  return { ceiling: Math.min(upper, lower), spans }
}

/** The level above which samples of this sign are clipped, or Infinity. */
function ceilingOf(samples: Float32Array, rateHz: number, sign: number, peak: number): number {
  if (peak < lowestPeak) return Infinity
  const flatFrom = peak - Math.max(peak * 0.001, 2.5 * step16)
  const histogram = new Float32Array(bins + 1)
  const scale = bins / peak
  let flat = 0
  let identical = 0
  let hasPlateau = false
  for (let n = 0; n < samples.length; n++) {
    const value = sign * samples[n]
    if (value < peak * 0.4) continue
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
  const isRepeated =
    pileFrom < Infinity && placesWhere(samples, rateHz, (value) => sign * value >= pileFrom).length >= 3
  return isRepeated ? pileFrom : Infinity
}

function placesWhere(samples: Float32Array, rateHz: number, holds: (value: number) => boolean): FrameSpan[] {
  const spans: FrameSpan[] = []
  for (let n = 0; n < samples.length; n++) {
    if (!holds(samples[n])) continue
    const last = spans.at(-1)
    if (last && n - last.endFrame < spanGapSeconds * rateHz) last.endFrame = n + 1
    else spans.push({ startFrame: n, endFrame: n + 1 })
  }
  return spans
}

/** Where, as a share of the peak, a pile of amplitudes starts that filtering has spread out; or Infinity. */
function spreadPile(histogram: Float32Array, total: number): number {
  // A steady tone lingers near its peaks, without any clipping.
  if (sumBetween(histogram, 0.4 * bins, bins + 1) > 0.33 * total) return Infinity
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
