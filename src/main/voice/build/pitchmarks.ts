import { clamp } from '../../../common/clamp'
import type { PitchTrack } from '../../audio/analysis/pitch'
import { lowPass } from '../../audio/filters'

const unvoicedSpacingS = 0.005
/** How dearly a mark pays for straying from the tracked period, against sitting on a lower peak. */
const periodWeight = 5
const shortestStep = 0.6
const longestStep = 1.6
/** The price of starting afresh where no peak lies about a period back. */
const gapCost = 4

/**
 * Sample positions, rising to the end of the audio: one on the main peak of each pitch period, and evenly spaced
 * ones where there is no voice.
 */
export function findPitchmarks(
  samples: Float32Array,
  rateHz: number,
  { f0Hz, hopSeconds }: PitchTrack
): number[] {
  const hop = hopSeconds * rateHz
  const signal = withPeaksUp(lowPass(samples, rateHz, { cutoffHz: 900, transitionHz: 600 }))
  const marks: number[] = []
  const advanceTo = (position: number, spacing: number): void => {
    const from = marks.at(-1) ?? 0
    const steps = Math.max(1, Math.round((position - from) / spacing))
    for (let step = 1; step <= steps; step++)
      marks.push(from + Math.round(((position - from) * step) / steps))
  }
  for (const [first, last] of voicedRuns(f0Hz)) {
    const periodAt = (position: number): number =>
      rateHz / f0Hz[clamp(Math.round(position / hop), first, last)]
    const start = Math.max(Math.round((first - 0.5) * hop), (marks.at(-1) ?? 0) + 1)
    const end = Math.min(Math.round((last + 0.5) * hop), samples.length - 1)
    chainOfPeaks(signal, start, end, periodAt).forEach((peak, index) => {
      advanceTo(peak, index === 0 ? unvoicedSpacingS * rateHz : 1.1 * periodAt(peak))
    })
  }
  if (samples.length > 0) advanceTo(samples.length, unvoicedSpacingS * rateHz)
  return marks
}

/** Voiced speech is lopsided, and which way depends on the microphone's wiring. */
function withPeaksUp(signal: Float32Array): Float32Array {
  let skew = 0
  for (let at = 0; at < signal.length; at++) skew += signal[at] * signal[at] * signal[at]
  if (skew < 0) for (let at = 0; at < signal.length; at++) signal[at] = -signal[at]
  return signal
}

function* voicedRuns(f0Hz: Float32Array): Generator<[first: number, last: number]> {
  for (let first = 0; first < f0Hz.length; first++) {
    if (f0Hz[first] === 0) continue
    let last = first
    while (f0Hz[last + 1] > 0) last++
    yield [first, last]
    first = last
  }
}

/** The cheapest chain of peaks through a voiced stretch: high peaks, about a period apart. */
function chainOfPeaks(
  signal: Float32Array,
  start: number,
  end: number,
  periodAt: (position: number) => number
): number[] {
  const peaks: number[] = []
  for (let at = start; at < end; at++) {
    if (signal[at] > 0 && signal[at] > signal[at - 1] && signal[at] >= signal[at + 1]) peaks.push(at)
  }
  const costs = new Float64Array(peaks.length)
  const previous = new Int32Array(peaks.length).fill(-1)
  peaks.forEach((peak, index) => {
    const period = periodAt(peak)
    let best = peak - peaks[0] < period ? 0 : Infinity
    for (let from = index - 1; from >= 0; from--) {
      const step = (peak - peaks[from]) / period
      if (step < shortestStep) continue
      const cost = costs[from] + (step > longestStep ? gapCost : periodWeight * Math.abs(Math.log(step)))
      if (cost < best) [best, previous[index]] = [cost, from]
      if (step > longestStep) break
    }
    costs[index] = best + 1 - signal[peak] / highestNear(signal, peaks, index, period)
  })
  let last = peaks.length - 1
  for (let index = last; index >= 0 && peaks.at(-1)! - peaks[index] < periodAt(end); index--) {
    if (costs[index] < costs[last]) last = index
  }
  const chain: number[] = []
  for (let index = last; index >= 0; index = previous[index]) chain.push(peaks[index])
  return chain.reverse()
}

function highestNear(signal: Float32Array, peaks: number[], index: number, period: number): number {
  let highest = signal[peaks[index]]
  for (const direction of [-1, 1]) {
    for (let at = index; Math.abs(peaks[at] - peaks[index]) < 0.6 * period; at += direction) {
      highest = Math.max(highest, signal[peaks[at]])
    }
  }
  return highest
}
