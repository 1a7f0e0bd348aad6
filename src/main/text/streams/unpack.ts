import { closeSync, openSync, readSync } from 'node:fs'
import { pipeline, Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { errorCode, explain } from '../../runtime/errors'
import { damagedArchive, fileSize, isGzip, readBytes } from '../bytes'
import { limits, tooLarge } from '../limits'
import { bzip2Blocks, isBzip2 } from './bzip2'

export interface Chunk {
  bytes: Buffer
  /** Rises from chunk to chunk. Reading can start again from it. */
  mark: number
  /** How much of the file itself has been read. */
  fileBytes: number
}

const chunkBytes = 1 << 20

/** A file's bytes as they are on the disk, from `start` on. */
export function* fileChunks(path: string, start = 0): Generator<Buffer> {
  const size = fileSize(path)
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    for (let position = start; position < size;) {
      const buffer = Buffer.allocUnsafe(Math.min(chunkBytes, size - position))
      const length = readSync(descriptor, buffer, 0, buffer.length, position)
      if (length === 0) return
      position += length
      yield buffer.subarray(0, length)
    }
  } catch (error) {
    throw explain(error, path)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

/** gzip cannot be entered in the middle, so what lies before `fromMark` is unpacked and dropped. */
async function* gzipChunks(path: string, fromMark: number): AsyncGenerator<Chunk> {
  const gunzip = createGunzip({ chunkSize: chunkBytes })
  let mark = 0
  try {
    // A failure of either stream comes out of the loop.
    for await (const bytes of pipeline(
      Readable.from(fileChunks(path), { highWaterMark: 1 }),
      gunzip,
      () => {}
    )) {
      if (mark + bytes.length > fromMark) yield { bytes, mark, fileBytes: gunzip.bytesWritten }
      mark += bytes.length
    }
  } catch (error) {
    throw errorCode(error)?.startsWith('Z_') ? damagedArchive(path) : error
  }
}

/** A plain, gzip or bzip2 file, unpacked piece by piece. */
export async function* unpackedChunks(path: string, fromMark = 0): AsyncGenerator<Chunk> {
  const [head = Buffer.alloc(0)] = fileChunks(path)
  if (isGzip(head)) {
    yield* gzipChunks(path, fromMark)
  } else if (isBzip2(head)) {
    const firstByte = Math.floor(fromMark / 8)
    for await (const { bytes, startBit } of bzip2Blocks(fileChunks(path, firstByte), path, firstByte)) {
      yield { bytes, mark: startBit, fileBytes: Math.floor(startBit / 8) }
    }
  } else {
    let mark = fromMark
    for (const bytes of fileChunks(path, fromMark)) {
      yield { bytes, mark, fileBytes: mark }
      mark += bytes.length
    }
  }
}

/** At least the first kilobytes of a file, unpacked. */
export async function unpackedHead(path: string): Promise<Buffer> {
  let head = Buffer.alloc(0)
  for await (const { bytes } of unpackedChunks(path)) {
    head = Buffer.concat([head, bytes])
    if (head.length >= 4096) break
  }
  return head
}

/** A whole file, with bzip2 undone. The readers undo gzip themselves. */
export async function unpackedBytes(path: string): Promise<Buffer> {
  const packed = readBytes(path)
  if (!isBzip2(packed)) return packed
  const parts: Buffer[] = []
  let size = 0
  for await (const { bytes } of unpackedChunks(path)) {
    if ((size += bytes.length) > limits.unpackedBytes) throw tooLarge(path)
    parts.push(bytes)
  }
  return Buffer.concat(parts)
}
