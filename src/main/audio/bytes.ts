import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs'
import { UserError } from '../../common/failure'
import { explain } from '../runtime/errors'

/** Random access to a file, or to bytes in memory. */
export interface ByteSource {
  /** What messages call it. */
  readonly name: string
  readonly size: number
  /** Fills `out` from `offset` on, with zeros past the end. */
  read(offset: number, out: Uint8Array): void
  close(): void
}

export function bytesInMemory(bytes: Uint8Array, name: string): ByteSource {
  return {
    name,
    size: bytes.length,
    read(offset, out) {
      const part = bytes.subarray(offset, offset + out.length)
      out.fill(0, part.length).set(part)
    },
    close() {}
  }
}

export function openBytes(path: string): ByteSource {
  let descriptor: number
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0))
  } catch (error) {
    throw explain(error, path)
  }
  const stats = fstatSync(descriptor)
  if (!stats.isFile()) {
    closeSync(descriptor)
    throw unreadable(
      path,
      stats.isDirectory() ? 'it is a folder' : 'it is no ordinary file',
      'Choose an audio file.'
    )
  }
  return {
    name: path,
    size: stats.size,
    read(offset, out) {
      let done = 0
      while (done < out.length && offset + done < stats.size) {
        const count = readSync(descriptor, out, done, out.length - done, offset + done)
        if (count === 0) break
        done += count
      }
      out.fill(0, done)
    },
    close: () => closeSync(descriptor)
  }
}

export function bytesAt(source: ByteSource, offset: number, count: number): Buffer {
  const bytes = Buffer.alloc(count)
  source.read(offset, bytes)
  return bytes
}

export function unreadable(
  name: string,
  cause: string,
  wayOut = 'Copy it again from its source.'
): UserError {
  return new UserError('bad-audio', `Cannot read "${name}": ${cause}. ${wayOut}`)
}
