import { decodePcm16 } from '../marytts/samples'
import type { Timeline } from '../marytts/timeline/reader'

/** A piece of the waveform timeline. */
export interface Periods {
  /** The time of its first sample on the timeline. */
  start: number
  samples: Float32Array
  /** Its pitchmarks as positions in `samples`, from 0 to their length. */
  marks: number[]
}

/** The whole pitch periods that cover these times. */
export function readPeriods(timeline: Timeline, from: number, to: number): Periods {
  const { datagrams, offset } = timeline.bySpan(from, to - from)
  const samples = Float32Array.from(
    decodePcm16(Buffer.concat(datagrams.map(({ payload }) => payload)), 'big')
  )
  for (let at = 0; at < samples.length; at++) samples[at] /= 32768
  const marks = [0]
  for (const { payload } of datagrams) marks.push(marks[marks.length - 1] + (payload.length >> 1))
  return { start: from - offset, samples, marks }
}

/** The index of the pitchmark nearest to a position. */
export function nearestMark(marks: number[], position: number): number {
  let [low, high] = [0, marks.length - 1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (marks[middle] <= position) low = middle
    else high = middle
  }
  return position - marks[low] < marks[high] - position ? low : high
}

/** Of two stretches, from −1 to 1. Outside its array a signal is silent. */
export function normalisedCorrelation(
  a: Float32Array,
  startA: number,
  b: Float32Array,
  startB: number,
  length: number
): number {
  let [product, energyA, energyB] = [0, 0, 0]
  const last = Math.min(length, a.length - startA, b.length - startB)
  for (let at = Math.max(0, -startA, -startB); at < last; at++) {
    product += a[startA + at] * b[startB + at]
    energyA += a[startA + at] ** 2
    energyB += b[startB + at] ** 2
  }
  return product / (Math.sqrt(energyA * energyB) + 1e-6)
}

const voicedCorrelation = 0.6

/** The pitch period at a mark in samples, or 0 if the sound does not repeat there. Timelines store no voicing. */
export function voicedPeriod({ samples, marks }: Periods, mark: number): number {
  const [before, after] = [marks[Math.max(mark - 1, 0)], marks[Math.min(mark + 1, marks.length - 1)]]
  const period = (after - before) / 2
  const isVoiced =
    normalisedCorrelation(samples, before, samples, marks[mark], Math.round(period)) > voicedCorrelation
  return isVoiced && mark > 0 && mark < marks.length - 1 ? period : 0
}
