import { statSync } from 'node:fs'
import { type FileHandle, open } from 'node:fs/promises'
import { pipeline } from 'node:stream/promises'
import { createDeflateRaw } from 'node:zlib'
import { sumBy } from '../../../common/statistics'
import { errorCode, explain } from '../../runtime/errors'
import { partialName } from '../../runtime/files'
import type { Job } from '../../runtime/job'
import { discardAsync, renameAsync } from '../../runtime/patience'
import { crc32, extraFields, flagBits, methods, recordBytes, seeZip64, signatures } from './records'

/** `path` is its name in the archive, parted by `/`. */
export type FileToPack = { path: string } & ({ bytes: Uint8Array } | { file: string })

interface Packed {
  name: Buffer
  method: number
  modified: Date
  crc: number
  packedBytes: number
  unpackedBytes: number
  headerOffset: number
  /** Whether its sizes stand in a Zip64 field. That is settled before they are known. */
  isWide: boolean
}

type Field = [bytes: 2 | 4 | 8, value: number]

/** Audio gains too little for the time that deflating it takes. */
const incompressible = /\.(wav|flac|mp3|ogg|opus|zip|jar|gz)$/i
/** Leaves room under 4 GiB for data that deflating makes larger. */
const defaultWideFrom = 0xf0000000
const maxPlainCount = 0xffff
const versions = { plain: 20, zip64: 45, madeOnUnix: (3 << 8) | 45 }
const plainFileMode = 0o100644
const chunkBytes = 1 << 20

function record(...fields: Field[]): Buffer {
  const buffer = Buffer.alloc(sumBy(fields, ([bytes]) => bytes))
  let at = 0
  for (const [bytes, value] of fields)
    at = bytes === 8 ? buffer.writeBigUInt64LE(BigInt(value), at) : buffer.writeUIntLE(value, at, bytes)
  return buffer
}

function zip64Field(values: number[]): Buffer {
  if (values.length === 0) return Buffer.alloc(0)
  return record([2, extraFields.zip64], [2, 8 * values.length], ...values.map((value): Field => [8, value]))
}

function dosTime(time: Date): number {
  const year = Math.min(Math.max(time.getFullYear() - 1980, 0), 127)
  const date = (year << 9) | ((time.getMonth() + 1) << 5) | time.getDate()
  return date * 0x10000 + ((time.getHours() << 11) | (time.getMinutes() << 5) | (time.getSeconds() >> 1))
}

/** What a local header and a directory entry both say. */
function description(entry: Packed, extra: Buffer): Field[] {
  return [
    [2, extra.length > 0 ? versions.zip64 : versions.plain],
    [2, flagBits.utf8Name],
    [2, entry.method],
    [4, dosTime(entry.modified)],
    [4, entry.crc],
    [4, entry.isWide ? seeZip64 : entry.packedBytes],
    [4, entry.isWide ? seeZip64 : entry.unpackedBytes],
    [2, entry.name.length],
    [2, extra.length]
  ]
}

const wideSizes = (entry: Packed): number[] => (entry.isWide ? [entry.unpackedBytes, entry.packedBytes] : [])

function localHeader(entry: Packed): Buffer {
  const extra = zip64Field(wideSizes(entry))
  return Buffer.concat([record([4, signatures.localHeader], ...description(entry, extra)), entry.name, extra])
}

function directoryEntry(entry: Packed, wideFrom: number): Buffer {
  const isFar = entry.headerOffset >= wideFrom
  const extra = zip64Field([...wideSizes(entry), ...(isFar ? [entry.headerOffset] : [])])
  const fixed = record(
    [4, signatures.directoryEntry],
    [2, versions.madeOnUnix],
    ...description(entry, extra),
    [2, 0],
    [4, 0],
    [4, plainFileMode * 0x10000],
    [4, isFar ? seeZip64 : entry.headerOffset]
  )
  return Buffer.concat([fixed, entry.name, extra])
}

function directoryEnd(count: number, start: number, bytes: number, wideFrom: number): Buffer {
  const isWide = count >= maxPlainCount || start >= wideFrom
  const plainCount = Math.min(count, maxPlainCount)
  const plainStart = isWide ? seeZip64 : start
  // prettier-ignore
  const end = record([4, signatures.end], [4, 0], [2, plainCount], [2, plainCount], [4, bytes], [4, plainStart], [2, 0])
  if (!isWide) return end
  // prettier-ignore
  const wideEnd = record(
    [4, signatures.zip64End], [8, recordBytes.zip64End - 12], [2, versions.madeOnUnix], [2, versions.zip64], [8, 0],
    [8, count], [8, count], [8, bytes], [8, start]
  )
  const locator = record([4, signatures.zip64Locator], [4, 0], [8, start + bytes], [4, 1])
  return Buffer.concat([wideEnd, locator, end])
}

/** Each header is written again once its sizes are known, since Java cannot read a stored entry without them. */
class ZipWriter {
  private readonly entries: Packed[] = []
  private position = 0

  constructor(
    private readonly output: FileHandle,
    private readonly wideFrom: number,
    private readonly onRead: (bytes: number) => void
  ) {}

  /** Returns false for a file that is gone. */
  async add(source: FileToPack): Promise<boolean> {
    if ('bytes' in source) {
      await this.pack(source.path, [source.bytes], source.bytes.length, new Date())
      return true
    }
    let input: FileHandle
    try {
      input = await open(source.file)
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return false
      throw explain(error, source.file)
    }
    try {
      const { size, mtime } = await input.stat()
      await this.pack(source.path, chunksOf(input, size), size, mtime)
      return true
    } finally {
      await input.close()
    }
  }

  async end(): Promise<void> {
    const directory = Buffer.concat(this.entries.map((entry) => directoryEntry(entry, this.wideFrom)))
    const end = directoryEnd(this.entries.length, this.position, directory.length, this.wideFrom)
    await this.append(Buffer.concat([directory, end]))
    await this.output.sync()
  }

  private async pack(path: string, chunks: Chunks, size: number, modified: Date): Promise<void> {
    const entry: Packed = {
      name: Buffer.from(path),
      method: incompressible.test(path) ? methods.stored : methods.deflated,
      modified,
      crc: 0,
      packedBytes: 0,
      unpackedBytes: 0,
      headerOffset: this.position,
      isWide: size >= this.wideFrom
    }
    this.position += localHeader(entry).length
    const start = this.position
    const store = async (packed: Chunks): Promise<void> => {
      for await (const chunk of packed) await this.append(chunk)
    }
    if (entry.method === methods.stored) await store(this.measured(chunks, entry))
    else await pipeline(this.measured(chunks, entry), createDeflateRaw({ chunkSize: chunkBytes >> 4 }), store)
    entry.packedBytes = this.position - start
    await this.writeAt(entry.headerOffset, localHeader(entry))
    this.entries.push(entry)
  }

  private async *measured(chunks: Chunks, entry: Packed): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      entry.crc = crc32(chunk, entry.crc)
      entry.unpackedBytes += chunk.length
      this.onRead(chunk.length)
      yield chunk
    }
  }

  private async append(bytes: Uint8Array): Promise<void> {
    await this.writeAt(this.position, bytes)
    this.position += bytes.length
  }

  private async writeAt(position: number, bytes: Uint8Array): Promise<void> {
    for (let done = 0; done < bytes.length;)
      done += (await this.output.write(bytes, done, bytes.length - done, position + done)).bytesWritten
  }
}

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>

/** A file that grows meanwhile is taken as far as it went. */
async function* chunksOf(input: FileHandle, size: number): AsyncGenerator<Uint8Array> {
  for (let done = 0; done < size;) {
    const { buffer, bytesRead } = await input.read(Buffer.allocUnsafe(Math.min(chunkBytes, size - done)))
    if (bytesRead === 0) return
    done += bytesRead
    yield buffer.subarray(0, bytesRead)
  }
}

function sizeOf(source: FileToPack): number {
  return 'bytes' in source
    ? source.bytes.length
    : (statSync(source.file, { throwIfNoEntry: false })?.size ?? 0)
}

/**
 * Writes a zip of any size, whole and on the disk or not at all, holding little of it in memory. Files that no longer
 * exist are left out, and their paths returned. Zip64 is used for sizes and offsets of `wideFrom` or more.
 */
export async function writeZip(
  file: string,
  sources: readonly FileToPack[],
  job: Job,
  { wideFrom = defaultWideFrom } = {}
): Promise<{ missing: string[] }> {
  const partial = partialName(file)
  const missing: string[] = []
  try {
    const total = sumBy(sources, sizeOf)
    let done = 0
    const output = await open(partial, 'wx')
    try {
      const writer = new ZipWriter(output, wideFrom, (bytes) => {
        job.throwIfCancelled()
        done = Math.min(done + bytes, total)
        job.progress({ done, total })
      })
      for (const source of sources) if (!(await writer.add(source))) missing.push(source.path)
      await writer.end()
    } finally {
      await output.close()
    }
    await renameAsync(partial, file)
    return { missing }
  } catch (error) {
    await discardAsync(partial)
    throw explain(error, file)
  }
}
