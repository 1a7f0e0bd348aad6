import type { Timeline } from '../marytts/timeline/reader'
import { isEdgeUnit, type Unit } from '../marytts/units/unit-file'
import type { Job } from '../runtime/job'
import { nearestMark, readPeriods, voicedPeriod } from './periods'
import { measureSpectra, spectrumSize } from './spectra'

/** A point is a spectrum, then the pitch in semitones above 1 Hz, or 0 where there is none. */
export const pointSize = spectrumSize + 1
export const pitchAt = spectrumSize
const pointsPerUnit = 4
const unitSize = pointsPerUnit * pointSize + 1

/**
 * How the units sound. Units are joined in halves: half `2u` is the first of unit `u`, and half `2u + 1` the
 * second. Each half has a point at its start and one in its body, and ends at the start of the next.
 */
export class Acoustics {
  /** The points of every unit, then the length of each unit's first half. */
  constructor(
    private readonly units: Unit[],
    readonly values: Float32Array = new Float32Array(units.length * unitSize)
  ) {}

  /** Undefined if the bytes were made for other units. */
  static decode(units: Unit[], bytes: Uint8Array): Acoustics | undefined {
    const acoustics = new Acoustics(units)
    if (bytes.length !== acoustics.values.byteLength) return undefined
    acoustics.encode().set(bytes)
    const fits = ({ start, duration }: Unit, unit: number): boolean => {
      const middle = acoustics.timeOf(2 * unit + 1)
      return Number.isInteger(middle) && middle >= start && middle <= start + Math.max(duration, 0)
    }
    return units.every(fits) && !acoustics.values.some(Number.isNaN) ? acoustics : undefined
  }

  static measure(timeline: Timeline, units: Unit[], job?: Job): Acoustics {
    const acoustics = new Acoustics(units)
    for (let first = 0, last = 1; last < units.length; last++) {
      if (!isEdgeUnit(units[last])) continue
      job?.throwIfCancelled()
      if (units[last].start > units[first].start) acoustics.measureUtterance(timeline, first, last)
      first = last
    }
    return acoustics
  }

  encode(): Uint8Array {
    return new Uint8Array(this.values.buffer)
  }

  /** Where a half starts on the timeline. */
  timeOf(half: number): number {
    const unit = half >> 1
    return this.units[unit].start + (half % 2 === 0 ? 0 : this.values[this.lengthIndex(unit)])
  }

  /** The index in `values` of the point at a half's start. */
  startOf(half: number): number {
    return 2 * half * pointSize
  }

  bodyOf(half: number): number {
    return (2 * half + 1) * pointSize
  }

  private lengthIndex(unit: number): number {
    return this.units.length * pointsPerUnit * pointSize + unit
  }

  /** `first` and `last` are its edge units. */
  private measureUtterance(timeline: Timeline, first: number, last: number): void {
    const periods = readPeriods(timeline, this.units[first].start, this.units[last].start)
    const pointMarks = this.units.slice(first, last + 1).flatMap(({ start, duration }, index) => {
      const markAt = (quarter: number): number =>
        nearestMark(periods.marks, start - periods.start + (Math.max(duration, 0) * quarter) / pointsPerUnit)
      const middle = periods.start + periods.marks[markAt(2)] - start
      this.values[this.lengthIndex(first + index)] = Math.max(0, Math.min(middle, duration))
      return [0, 1, 2, 3].map(markAt)
    })
    const spectra = measureSpectra(
      periods.samples,
      timeline.rateHz,
      pointMarks.map((mark) => periods.marks[mark])
    )
    pointMarks.forEach((mark, point) => {
      const at = this.startOf(2 * first) + point * pointSize
      const period = voicedPeriod(periods, mark)
      this.values.set(spectra.subarray(point * spectrumSize, (point + 1) * spectrumSize), at)
      this.values[at + pitchAt] = period > 0 ? 12 * Math.log2(timeline.rateHz / period) : 0
    })
  }
}
