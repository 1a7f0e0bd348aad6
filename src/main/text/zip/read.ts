import { closeSync, openSync, readSync } from 'node:fs'
import { posix } from 'node:path'
import { pipeline, Readable } from 'node:stream'
import { createInflateRaw, inflateRawSync } from 'node:zlib'
import { UserError } from '../../../common/failure'
import { formatCount } from '../../../common/format'
import { errorCode, explain } from '../../runtime/errors'
import { damagedArchive, fileSize, startsWith } from '../bytes'
import { limits, tooLarge } from '../limits'
import { crc32 } from './crc32'
import {
  type ByteSource,
  contentStart,
  directoryEntries,
  findDirectory,
  methods,
  type ZipEntry
} from './directory'

const chunkBytes = 1 << 20

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 'PK\x03\x04')
}

/**
 * A zip archive, in memory or on disk. No size that it claims is trusted: zlib stops at a limit, and each entry's
 * checksum is verified.
 */
export class Zip {
  private readonly source: ByteSource
  private readonly byPath = new Map<string, ZipEntry>()
  /** For all that is read into memory together. */
  private allowanceBytes = limits.unpackedBytes

  constructor(
    source: Buffer | ByteSource,
    readonly name: string
  ) {
    this.source = Buffer.isBuffer(source)
      ? { size: source.length, read: (start, length) => source.subarray(start, start + length) }
      : source
    try {
      const { start, bytes } = findDirectory(this.source)
      if (start + bytes > this.source.size) throw damagedArchive(name)
      if (bytes > limits.unpackedBytes) throw this.tooManyEntries()
      let count = 0
      for (const entry of directoryEntries(this.source.read(start, bytes))) {
        count++
        if (count > limits.zipEntries) throw this.tooManyEntries()
        this.byPath.set(entry.path, entry)
      }
    } catch (error) {
      throw this.explained(error)
    }
  }

  get entries(): ZipEntry[] {
    return [...this.byPath.values()]
  }

  get packedBytes(): number {
    return this.source.size
  }

  has(path: string): boolean {
    return this.byPath.has(path.normalize('NFC'))
  }

  read(path: string): Buffer {
    const entry = this.readableEntry(path)
    if (Math.max(entry.unpackedBytes, entry.packedBytes) >= this.allowanceBytes) throw tooLarge(this.name)
    try {
      const packed = this.source.read(contentStart(this.source, entry), entry.packedBytes)
      const content =
        entry.method === methods.stored
          ? packed
          : inflateRawSync(packed, { maxOutputLength: this.allowanceBytes })
      this.allowanceBytes -= content.length
      if (crc32(content) !== entry.crc) throw damagedArchive(this.name)
      return content
    } catch (error) {
      throw this.explained(error)
    }
  }

  /** An entry of any size, in pieces. It never gives more than its `unpackedBytes`, and throws last if it is damaged. */
  async *chunks(path: string): AsyncGenerator<Buffer> {
    const entry = this.readableEntry(path)
    let bytes = 0
    let crc = 0
    try {
      const packed = this.packedChunks(entry)
      // A failure also destroys the inflater, and so reaches the loop.
      const content =
        entry.method === methods.stored
          ? packed
          : pipeline(Readable.from(packed, { objectMode: false }), createInflateRaw(), () => {})
      for await (const chunk of content as AsyncIterable<Buffer>) {
        bytes += chunk.length
        if (bytes > entry.unpackedBytes) break
        crc = crc32(chunk, crc)
        yield chunk
      }
    } catch (error) {
      throw this.explained(error)
    }
    if (bytes !== entry.unpackedBytes || crc !== entry.crc) throw damagedArchive(this.name)
  }

  locked(): UserError {
    return new UserError('file-locked', `"${this.name}" is encrypted. Use a copy without a password or DRM.`)
  }

  private *packedChunks(entry: ZipEntry): Generator<Buffer> {
    const start = contentStart(this.source, entry)
    for (let done = 0; done < entry.packedBytes; done += chunkBytes)
      yield this.source.read(start + done, Math.min(chunkBytes, entry.packedBytes - done))
  }

  private readableEntry(path: string): ZipEntry {
    const entry = this.byPath.get(path.normalize('NFC'))
    if (!entry) throw damagedArchive(this.name)
    if (entry.isEncrypted) throw this.locked()
    if (entry.method === methods.stored || entry.method === methods.deflated) return entry
    throw new UserError(
      'file-unusable',
      `"${this.name}" is packed by a method that Bluethroat cannot read. Unpack it with another program first.`
    )
  }

  private tooManyEntries(): UserError {
    return new UserError(
      'file-too-large',
      `"${this.name}" holds more than ${formatCount(limits.zipEntries)} files. Split it into smaller archives.`
    )
  }

  private explained(error: unknown): unknown {
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') return tooLarge(this.name)
    const known = explain(error, this.name)
    return known instanceof UserError ? known : damagedArchive(this.name)
  }
}

/** Gives `work` a zip of any size, which stays on the disk. */
export async function withZipFile<T>(path: string, work: (zip: Zip) => T | Promise<T>): Promise<T> {
  const size = fileSize(path)
  let descriptor: number
  try {
    descriptor = openSync(path, 'r')
  } catch (error) {
    throw explain(error, path)
  }
  function read(start: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length)
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, start))
  }
  try {
    return await work(new Zip({ size, read }, path))
  } finally {
    closeSync(descriptor)
  }
}

/** The entry that `target` names, seen from the entry `from`. */
export function entryPath(from: string, target: string): string {
  return target.startsWith('/') ? target.slice(1) : posix.join(posix.dirname(from), target)
}
