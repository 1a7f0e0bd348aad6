import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs'
import { explain } from '../../runtime/errors'
import { partialName } from '../../runtime/files'
import { BinaryWriter } from '../binary'
import { writeHeader } from '../header'
import { discard, rename } from '../../runtime/patience'

export interface Datagram {
  /** In samples. */
  duration: number
  payload: Uint8Array
}

export interface TimelineSettings {
  rateHz: number
  indexIntervalS: number
  /** Free text. MaryTTS's own timelines hold a line break. */
  processingHeader?: string
}

const flushBytes = 1 << 20
const trailerBytes = 16

/** Writes a timeline whole or not at all, holding only its index in memory. */
export function writeTimeline(path: string, settings: TimelineSettings, datagrams: Iterable<Datagram>): void {
  const partial = partialName(path)
  try {
    const descriptor = openSync(partial, 'wx')
    try {
      writeContent(descriptor, settings, datagrams)
    } finally {
      closeSync(descriptor)
    }
    rename(partial, path)
  } catch (error) {
    discard(partial)
    throw explain(error, (error as NodeJS.ErrnoException).path === partial ? path : undefined)
  }
}

function writeContent(descriptor: number, settings: TimelineSettings, datagrams: Iterable<Datagram>): void {
  const { rateHz, indexIntervalS, processingHeader = '\n' } = settings
  const header = (count: number, dataOffset: number, indexOffset: number): BinaryWriter =>
    writeHeader(new BinaryWriter(), 'timeline')
      .utf(processingHeader)
      .i32(rateHz)
      .i64(count)
      .i64(dataOffset)
      .i64(indexOffset)
  let pending = header(0, 0, 0)
  const dataOffset = pending.length
  const index = new IndexBuilder(Math.round(indexIntervalS * rateHz), dataOffset)
  let [count, offset, time] = [0, dataOffset, 0]
  for (const { duration, payload } of datagrams) {
    if (!Number.isInteger(duration) || duration < 0)
      throw new RangeError(`A datagram lasts ${duration} samples.`)
    index.add(offset, time)
    offset -= pending.length
    offset += pending.i64(duration).i32(payload.length).bytes(payload).length
    time += duration
    count++
    if (pending.length < flushBytes) continue
    writeFileSync(descriptor, pending.toBytes())
    pending = new BinaryWriter()
  }
  index.writeTo(pending)
  writeFileSync(descriptor, pending.bytes(new Uint8Array(trailerBytes)).toBytes())
  writeSync(descriptor, header(count, dataOffset, offset).toBytes(), 0, dataOffset, 0)
}

/** Entry k names the last datagram that starts at or before k intervals. */
class IndexBuilder {
  private readonly entries = new BinaryWriter()
  private count = 0
  private latestTime = 0

  constructor(
    private readonly interval: number,
    private latestOffset: number
  ) {
    if (!(interval > 0)) throw new RangeError('The index interval of a timeline must be at least one sample.')
  }

  add(offset: number, time: number): void {
    while (this.count * this.interval < time) this.addEntry()
    this.latestOffset = offset
    this.latestTime = time
  }

  writeTo(writer: BinaryWriter): void {
    // MaryTTS leaves the index of a single datagram empty, and then cannot read the file.
    if (this.count === 0) this.addEntry()
    writer.i32(this.count).i32(this.interval).bytes(this.entries.toBytes())
  }

  private addEntry(): void {
    this.entries.i64(this.latestOffset).i64(this.latestTime)
    this.count++
  }
}
