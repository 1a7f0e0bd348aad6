import { readFileSync, statSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { UserError } from '../../common/failure'
import { errorCode, explain } from '../runtime/errors'
import { limits, nestedTooDeeply, tooLarge } from './limits'

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return asBuffer(bytes).toString('latin1', 0, signature.length) === signature
}

export function isGzip(bytes: Uint8Array): boolean {
  return startsWith(bytes, '\x1f\x8b')
}

export function damagedArchive(name: string): UserError {
  return new UserError(
    'file-damaged',
    `"${name}" is damaged or was cut short, and cannot be unpacked. Download or copy it again.`
  )
}

/** The size of a file. Refuses folders, and devices and pipes, whose reading may never end. */
export function fileSize(path: string): number {
  try {
    const status = statSync(path)
    if (status.isDirectory()) throw explain({ code: 'EISDIR' }, path)
    if (status.isFile()) return status.size
    throw new UserError('file-unusable', `"${path}" is a device or a pipe. Save its text to a file first.`)
  } catch (error) {
    throw explain(error, path)
  }
}

export function readBytes(path: string): Buffer {
  if (fileSize(path) > limits.unpackedBytes) throw tooLarge(path)
  try {
    return readFileSync(path)
  } catch (error) {
    throw explain(error, path)
  }
}

/** Undoes gzip, also where a download has packed the file a second time. Other bytes pass unchanged. */
export function gunzip(packed: Uint8Array, name: string): Buffer {
  let bytes = asBuffer(packed)
  for (let depth = 0; isGzip(bytes); depth++) {
    if (depth === limits.packingDepth) throw nestedTooDeeply(name)
    try {
      bytes = gunzipSync(bytes, { maxOutputLength: limits.unpackedBytes, chunkSize: 1 << 20 })
    } catch (error) {
      throw errorCode(error) === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(name) : damagedArchive(name)
    }
  }
  return bytes
}
