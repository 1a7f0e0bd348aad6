import { runsWhere, wholeOf } from '../../../common/runs'
import { upperMedian } from '../../../common/statistics'
import type { FrameSpan } from '../../../common/contracts/takes'
import { withScratch } from '../kernels'
import { forEachPiece, signalOf } from '../signal'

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
  /** Of both sides. Most blocks are too low to need a closer look. */
  blockPeaks: Float32Array
}

const blockFrames = 64
const bins = 400
const step16 = 1 / 32768
const fullScale = 1 - 2.5 * step16
/** Below this a few quantisation steps hold all of the signal, and every peak looks flat. */
const lowestPeak = 100 * step16
/** Resampling makes a clipped hiss overshoot, so the ceiling may lie at half of the peak. */
const lowestShare = { counted: 0.3, ceiling: 0.42 }
/** Widths as shares of the level, and how many times denser than the amplitudes beneath a pile must be. */
const piles = [
  { width: 0.012, density: 2.2 },
  { width: 0.045, density: 1.5 }
]
/** A pile is compared with so many of its own widths beneath it, and must beat chance by so many deviations and samples. */
const beneathPile = { widths: 4, deviations: 5, samples: 12 }
/** A steady tone lingers near its peaks without any clipping: this share of its samples lies above that of its peak. */
const steadyTone = { samples: 0.33, peak: 0.4 }
/** A knock, or one steady vowel, also lingers at a level, but in fewer places. */
const fewestPiledPlaces = 3
const narrowestPile = 4 * step16
const fewestAtFullScale = 3
/** As shares of the peak. A round peak spends six times as long in its `top` as in its `flat`. */
const depth = { top: 0.05, flat: 0.001, surelyFlat: 0.003 }
const dither = 2.5 * step16
/** Separate peaks also reach one level in a steady tone, where more than `shareOfHigh` of the high samples are flat. */
const fewestFlat = { samples: 6, peaks: 4, shareOfHigh: 0.1 }
/** A tilted top bends by no more than dither, between corners that bend by a share of the peak and by far more than dither. */
const slope = {
  bend: 4.5 * step16,
  cornerShare: 0.004,
  cornerBend: 60 * step16,
  frames: 3,
  seconds: 0.00014,
  tops: 4
}
const spanGapSeconds = 0.05

/**
 * Finds peaks that were cut flat, at full scale or at any level to which a later gain moved them.
 *
 * The amplitudes of speech thin out steadily toward the peak. Clipping piles them up at one level instead, and
 * the pile outlasts a gain, dither and, more widely spread, resampling.
 */
export function findClipping(samples: Float32Array, rateHz: number): Clipping | undefined {
  const blockPeaks = blockPeaksOf(samples)
  const [upper, lower] = [1, -1].map((sign) =>
    ceilingOf({ samples, rateHz, sign, blockPeaks, peak: peakOf(samples, sign, blockPeaks) })
  )
  if (upper === Infinity && lower === Infinity) return undefined
  const spans = placesOutside(samples, -lower, upper, spanGapSeconds * rateHz)
  return { ceiling: Math.min(upper, lower), spans }
}

function blockPeaksOf(samples: Float32Array): Float32Array {
  const peaks = new Float32Array(Math.ceil(samples.length / blockFrames))
  const measure = (piece: Float32Array, startFrame: number): void =>
    withScratch(({ dsp }) => {
      const { byteOffset, length } = piece
      for (let at = 0; at < length; at += blockFrames) {
        peaks[(startFrame + at) / blockFrames] = dsp.samplePeak(
          byteOffset + at * 4,
          Math.min(blockFrames, length - at)
        )
      }
    })
  forEachPiece(signalOf(samples, 1), measure, blockFrames)
  return peaks
}

function peakOf(samples: Float32Array, sign: number, blockPeaks: Float32Array): number {
  let peak = 0
  for (let block = 0; block < blockPeaks.length; block++) {
    if (blockPeaks[block] <= peak) continue
    const end = Math.min(samples.length, (block + 1) * blockFrames)
    for (let n = block * blockFrames; n < end; n++) peak = Math.max(peak, sign * samples[n])
  }
  return peak
}

/** The level above which this side is clipped, or Infinity. */
function ceilingOf(side: Side): number {
  if (side.peak < lowestPeak) return Infinity
  const { histogram, high } = amplitudesOf(side)
  return flatTop(side, high) ?? spreadPile(side, histogram) ?? slopingTop(side, high) ?? Infinity
}

/** How many samples lie at each share of the peak, and the frames of those above half of it. */
function amplitudesOf({ samples, sign, peak, blockPeaks }: Side): { histogram: Uint32Array; high: number[] } {
  const histogram = new Uint32Array(bins + 1)
  const high: number[] = []
  const scale = (sign * bins) / peak
  blockPeaks.forEach((blockPeak, block) => {
    if (blockPeak < lowestShare.counted * peak) return
    const end = Math.min(samples.length, (block + 1) * blockFrames)
    for (let n = block * blockFrames; n < end; n++) {
      const bin = samples[n] * scale
      if (bin < lowestShare.counted * bins) continue
      histogram[Math.floor(bin)]++
      if (bin >= bins / 2) high.push(n)
    }
  })
  return { histogram, high }
}

/** The level of peaks that are still flat, to within dither. */
function flatTop({ samples, sign, peak }: Side, high: number[]): number | undefined {
  const top = high.filter((n) => sign * samples[n] >= (1 - depth.top) * peak)
  if (peak >= fullScale && top.filter((n) => sign * samples[n] === peak).length >= fewestAtFullScale)
    return peak
  const flatFrom = peak - Math.max(peak * depth.flat, dither)
  const isFlat = (n: number): boolean => sign * samples[n] >= flatFrom
  const flat = top.filter(isFlat)
  if (flat.length < fewestFlat.samples) return undefined
  const justBelow = top.length - flat.length
  const hasPlateau = flat.some((n) => isFlat(n - 1) && isFlat(n + 1))
  // In a faint take, peaks come within dither of each other by chance.
  const isTelling =
    flat.length < high.length * fewestFlat.shareOfHigh && flatFrom > (1 - depth.surelyFlat) * peak
  const isRepeated = isTelling && flat.filter((n) => !isFlat(n - 1)).length >= fewestFlat.peaks
  const isClipped = (hasPlateau && flat.length > justBelow) || (isRepeated && flat.length > justBelow / 2)
  return isClipped ? flatFrom : undefined
}

/** A high-pass, as in any analogue input, tilts each flat top and moves it. It stays a straight line between corners. */
function slopingTop({ samples, rateHz, sign, peak }: Side, high: number[]): number | undefined {
  const bend = (n: number): number => sign * (2 * samples[n] - samples[n - 1] - samples[n + 1])
  const isStraight = (n: number): boolean => Math.abs(bend(n)) <= slope.bend
  const isCorner = (n: number, outward: number): boolean =>
    bend(n) + bend(n + outward) > Math.max(slope.cornerShare * peak, slope.cornerBend)
  const levels: number[] = []
  for (const start of high) {
    if (!isStraight(start) || isStraight(start - 1)) continue
    let end = start
    while (isStraight(end)) end++
    const isLong = end - start >= Math.max(slope.frames, slope.seconds * rateHz)
    if (isLong && isCorner(start - 1, -1) && isCorner(end, 1)) levels.push(sign * samples[start])
  }
  return levels.length >= slope.tops ? upperMedian(levels) : undefined
}

/** The level at which a pile of amplitudes starts that filtering has spread out. */
function spreadPile({ samples, rateHz, sign, peak }: Side, histogram: Uint32Array): number | undefined {
  if (sumBetween(histogram, steadyTone.peak * bins, bins + 1) > steadyTone.samples * samples.length)
    return undefined
  for (const { width, density } of piles) {
    if (width * peak < narrowestPile) continue
    const level = (pileBin(histogram, width, density) / bins) * peak
    if (level === Infinity) continue
    const [low, high] = sign > 0 ? [-Infinity, level] : [-level, Infinity]
    if (placesOutside(samples, low, high, spanGapSeconds * rateHz).length >= fewestPiledPlaces) return level
  }
  return undefined
}

/** The first bin of the highest pile that has little above it, or Infinity. */
function pileBin(histogram: Uint32Array, width: number, density: number): number {
  const { widths, deviations, samples } = beneathPile
  for (let end = bins + 1; end >= lowestShare.ceiling * bins; end--) {
    const size = Math.round(width * end)
    const start = end - size
    const pile = sumBetween(histogram, start, end)
    if (pile < sumBetween(histogram, end, bins + 1)) continue
    const beneath = sumBetween(histogram, start - (widths + 1) * size, start - size) / widths
    if (pile > density * beneath + deviations * Math.sqrt(beneath) + samples) return start
  }
  return Infinity
}

function placesOutside(samples: Float32Array, low: number, high: number, gapFrames: number): FrameSpan[] {
  const isOutside = (frame: number): boolean => samples[frame] <= low || samples[frame] >= high
  return runsWhere(wholeOf(samples), isOutside, gapFrames).map(({ startStep, endStep }) => ({
    startFrame: startStep,
    endFrame: endStep
  }))
}

function sumBetween(counts: Uint32Array, from: number, to: number): number {
  let sum = 0
  for (let index = Math.round(from); index < to; index++) sum += counts[index]
  return sum
}
