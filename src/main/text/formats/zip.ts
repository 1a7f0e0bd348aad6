import { posix } from 'node:path'
import { inflateRawSync } from 'node:zlib'
import { UserError } from '../../../common/failure'
import { errorCode } from '../../runtime/errors'
import { damagedArchive, startsWith } from '../bytes'
import { limits, tooLarge } from '../limits'

interface Entry {
  method: number
  encrypted: boolean
  packedBytes: number
  unpackedBytes: number
  headerOffset: number
}

const directoryEnd = Buffer.from('PK\x05\x06', 'latin1')
const zip64DirectoryEnd = Buffer.from('PK\x06\x06', 'latin1')
const directoryEntry = 0x02014b50
const seeZip64 = 0xffffffff
const stored = 0

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 'PK\x03\x04')
}

/** The values of the Zip64 extra field, which stand in for sizes and offsets marked as too large. */
function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue
    const length = extra.readUInt16LE(at + 2) >> 3
    return Array.from({ length }, (_, index) => Number(extra.readBigUInt64LE(at + 4 + 8 * index)))
  }
  return []
}

function readDirectory(bytes: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>()
  const end = bytes.lastIndexOf(directoryEnd)
  if (end < 0) throw new RangeError('no directory')
  let at = bytes.readUInt32LE(end + 16)
  if (at === seeZip64) at = Number(bytes.readBigUInt64LE(bytes.lastIndexOf(zip64DirectoryEnd) + 48))
  while (bytes.readUInt32LE(at) === directoryEntry) {
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28)
    const extraEnd = nameEnd + bytes.readUInt16LE(at + 30)
    const wide = zip64Values(bytes.subarray(nameEnd, extraEnd))
    const field = (offset: number): number => {
      const value = bytes.readUInt32LE(at + offset)
      return value === seeZip64 ? (wide.shift() ?? value) : value
    }
    entries.set(bytes.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/'), {
      method: bytes.readUInt16LE(at + 10),
      encrypted: (bytes.readUInt16LE(at + 8) & 1) === 1,
      unpackedBytes: field(24),
      packedBytes: field(20),
      headerOffset: field(42)
    })
    at = extraEnd + bytes.readUInt16LE(at + 32)
  }
  return entries
}

/**
 * A zip archive in memory. zlib unpacks it because zlib stops at a limit, whatever size the archive claims;
 * the limit is for all the entries that are read together.
 */
export class Zip {
  private readonly entries: Map<string, Entry>
  private allowanceBytes = limits.unpackedBytes

  constructor(
    private readonly bytes: Buffer,
    readonly name: string
  ) {
    try {
      this.entries = readDirectory(bytes)
    } catch {
      throw damagedArchive(name)
    }
  }

  get paths(): string[] {
    return [...this.entries.keys()]
  }

  has(path: string): boolean {
    return this.entries.has(path)
  }

  read(path: string): Buffer {
    const entry = this.entries.get(path)
    if (!entry) throw damagedArchive(this.name)
    if (entry.encrypted) throw this.locked()
    if (entry.unpackedBytes >= this.allowanceBytes) throw tooLarge(this.name)
    try {
      const { bytes } = this
      const { headerOffset: at } = entry
      const start = at + 30 + bytes.readUInt16LE(at + 26) + bytes.readUInt16LE(at + 28)
      const packed = bytes.subarray(start, start + entry.packedBytes)
      const content =
        entry.method === stored ? packed : inflateRawSync(packed, { maxOutputLength: this.allowanceBytes })
      this.allowanceBytes -= content.length
      return content
    } catch (error) {
      throw errorCode(error) === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(this.name) : damagedArchive(this.name)
    }
  }

  locked(): UserError {
    return new UserError('file-locked', `"${this.name}" is encrypted. Use a copy without a password or DRM.`)
  }
}

/** The entry that `target` names, seen from the entry `from`. */
export function entryPath(from: string, target: string): string {
  return target.startsWith('/') ? target.slice(1) : posix.join(posix.dirname(from), target)
}
