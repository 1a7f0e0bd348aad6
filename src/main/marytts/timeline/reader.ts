import { UserError } from '../../../common/failure'
import { damagedFile } from '../binary'
import { FileWindow } from '../file-window'
import { headerBytes, readHeader } from '../header'
import type { Datagram } from './writer'

/** Where a datagram starts, in the file and on the timeline. */
export interface Position {
  offset: number
  time: number
}

export interface Excerpt {
  datagrams: Datagram[]
  /** How many samples into the first datagram the time asked for lies. */
  offset: number
}

interface Placed extends Position {
  duration: number
  length: number
}

const longestHeaderBytes = headerBytes + 2 + 0xffff + 28
const datagramHeaderBytes = 12
const indexHeaderBytes = 8
const indexEntryBytes = 16

/**
 * An open timeline, read piece by piece. Times are in samples. A look-up that is given another rate takes and
 * returns times at that rate, but never resamples a payload.
 */
export class Timeline {
  readonly processingHeader: string
  readonly rateHz: number
  readonly datagramCount: number
  readonly dataOffset: number
  readonly indexOffset: number
  readonly indexLength: number
  readonly indexInterval: number

  static open(path: string): Timeline {
    const file = new FileWindow(path)
    try {
      return new Timeline(file)
    } catch (error) {
      file.close()
      throw error
    }
  }

  /** Opens a timeline for as long as `use` runs. */
  static using<T>(path: string, use: (timeline: Timeline) => T): T {
    const timeline = Timeline.open(path)
    try {
      return use(timeline)
    } finally {
      timeline.close()
    }
  }

  private constructor(private readonly file: FileWindow) {
    const header = file.readerAt(0, Math.min(file.size, longestHeaderBytes))
    readHeader(header, 'timeline')
    this.processingHeader = header.utf()
    this.rateHz = header.i32()
    this.datagramCount = header.i64()
    this.dataOffset = header.i64()
    this.indexOffset = header.i64()
    const room = (this.indexOffset - this.dataOffset) / datagramHeaderBytes
    if (
      this.rateHz <= 0 ||
      this.dataOffset < header.position ||
      this.datagramCount < 0 ||
      this.datagramCount > room
    ) {
      this.fail('its header is damaged')
    }
    const index = file.readerAt(this.indexOffset, indexHeaderBytes)
    this.indexLength = index.i32()
    this.indexInterval = index.i32()
    if (this.indexLength < 0 || this.indexInterval <= 0) this.fail('its index is damaged')
    if (this.entryOffset(this.indexLength) > file.size) this.fail('it is cut short')
  }

  close(): void {
    this.file.close()
  }

  toTimelineRate(time: number, rateHz: number): number {
    return Math.round((time * this.rateHz) / rateHz)
  }

  fromTimelineRate(time: number, rateHz: number): number {
    return Math.round((time * rateHz) / this.rateHz)
  }

  indexEntry(number: number): Position {
    const reader = this.file.readerAt(this.entryOffset(number), indexEntryBytes)
    const [offset, time] = [reader.i64(), reader.i64()]
    if (
      offset < this.dataOffset ||
      offset > this.indexOffset ||
      time < 0 ||
      time > number * this.indexInterval
    ) {
      this.fail('its index is damaged')
    }
    return { offset, time }
  }

  /** The index entry from which a search for this time starts. */
  indexEntryBefore(time: number): Position {
    if (!(time >= 0)) throw this.outside(time)
    if (this.indexLength === 0) return { offset: this.dataOffset, time: 0 }
    return this.indexEntry(Math.min(Math.floor(time / this.indexInterval), this.indexLength - 1))
  }

  totalDuration(): number {
    let total = 0
    for (const { time, duration } of this.walk(this.indexEntryBefore(Infinity))) total = time + duration
    return total
  }

  datagramAt(time: number, rateHz = this.rateHz): Datagram {
    return this.byCount(time, 1, rateHz).datagrams[0]
  }

  /** Whole datagrams, from the one at `time` until they cover the span or the timeline ends. At least one. */
  bySpan(time: number, span: number, rateHz = this.rateHz): Excerpt {
    const end = this.toTimelineRate(time + span, rateHz)
    return this.excerpt(time, rateHz, (reached) => reached >= end)
  }

  /** That many datagrams from the one at `time`, or fewer where the timeline ends. At least one. */
  byCount(time: number, count: number, rateHz = this.rateHz): Excerpt {
    return this.excerpt(time, rateHz, (_, taken) => taken >= count)
  }

  byUnit({ start, duration }: { start: number; duration: number }, rateHz = this.rateHz): Excerpt {
    return this.bySpan(start, duration, rateHz)
  }

  *datagrams(): Generator<Datagram> {
    for (const placed of this.walk({ offset: this.dataOffset, time: 0 })) yield this.load(placed)
  }

  /** Walks the whole file, and fails unless the index never falls and names real datagrams. */
  verify(): void {
    let [count, number] = [0, 0]
    const nextEntry = (): Position | undefined =>
      number < this.indexLength ? this.indexEntry(number++) : undefined
    let entry = nextEntry()
    for (const { offset, time } of this.walk({ offset: this.dataOffset, time: 0 })) {
      count++
      while (entry?.offset === offset && entry.time === time) entry = nextEntry()
    }
    if (count !== this.datagramCount)
      this.fail(`it holds ${count} datagrams but claims ${this.datagramCount}`)
    if (entry && count > 0) this.fail('its index falls, or does not match its datagrams')
  }

  private excerpt(
    time: number,
    rateHz: number,
    isEnough: (reached: number, taken: number) => boolean
  ): Excerpt {
    if (time < 0) throw this.outside(time)
    const start = this.toTimelineRate(time, rateHz)
    const excerpt: Excerpt = { datagrams: [], offset: 0 }
    for (const placed of this.walk(this.indexEntryBefore(start))) {
      const end = placed.time + placed.duration
      if (end <= start) continue
      if (excerpt.datagrams.length === 0) excerpt.offset = this.fromTimelineRate(start - placed.time, rateHz)
      excerpt.datagrams.push({
        ...this.load(placed),
        duration: this.fromTimelineRate(placed.duration, rateHz)
      })
      if (isEnough(end, excerpt.datagrams.length)) break
    }
    if (excerpt.datagrams.length === 0) throw this.outside(time)
    return excerpt
  }

  private *walk({ offset, time }: Position): Generator<Placed> {
    while (offset < this.indexOffset) {
      const reader = this.file.readerAt(offset, datagramHeaderBytes)
      const [duration, length] = [reader.i64(), reader.i32()]
      const next = offset + datagramHeaderBytes + length
      if (duration < 0 || length < 0 || next > this.indexOffset) this.fail('one of its datagrams is damaged')
      yield { offset, time, duration, length }
      offset = next
      time += duration
    }
  }

  private load({ offset, duration, length }: Placed): Datagram {
    return { duration, payload: this.file.bytesAt(offset + datagramHeaderBytes, length) }
  }

  private entryOffset(number: number): number {
    return this.indexOffset + indexHeaderBytes + number * indexEntryBytes
  }

  private outside(time: number): UserError {
    return new UserError('outside-timeline', `Sample ${time} lies outside the timeline "${this.file.path}".`)
  }

  private fail(cause: string): never {
    throw damagedFile(this.file.path, cause)
  }
}
