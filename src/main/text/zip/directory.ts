import { isUtf8 } from 'node:buffer'

/*
 * The records of PKWARE's APPNOTE.TXT. Documents are parsed synchronously, which yauzl cannot do, and fflate needs the
 * whole archive in memory and trusts the sizes that it claims.
 */

/** An archive's bytes, wherever they lie. */
export interface ByteSource {
  size: number
  /** Gives fewer bytes at the end. */
  read(start: number, length: number): Buffer
}

export interface ZipEntry {
  /** Composed, and parted by `/`. It is a stranger's text: only `unpackZip` may make a file name of it. */
  path: string
  kind: 'file' | 'folder' | 'link'
  method: number
  isEncrypted: boolean
  crc: number
  packedBytes: number
  unpackedBytes: number
  headerOffset: number
}

const signatures = {
  localHeader: 0x04034b50,
  directoryEntry: 0x02014b50,
  zip64End: 0x06064b50,
  zip64Locator: 0x07064b50,
  end: 0x06054b50
}

/** Without the names, extra fields and comments that follow. */
const recordBytes = { localHeader: 30, directoryEntry: 46, zip64End: 56, zip64Locator: 20, end: 22 }

export const methods = { stored: 0, deflated: 8 }
const flagBits = { encrypted: 0x1, utf8Name: 0x800 }
const extraFields = { zip64: 0x1, unicodeName: 0x7075 }

/** A size or offset of this value stands in the Zip64 record instead. */
const seeZip64 = 0xffffffff

const maxCommentBytes = 0xffff
const unixLink = 0xa
const codePage437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0'

function expectRecord(record: Buffer, at: number, signature: number): void {
  if (record.readUInt32LE(at) !== signature) throw new RangeError('not the record that belongs here')
}

/** Where the directory lies. Like all here, it throws a `RangeError` at damage. */
export function findDirectory(source: ByteSource): { start: number; bytes: number } {
  const tailBytes = Math.min(source.size, recordBytes.zip64Locator + recordBytes.end + maxCommentBytes)
  const tail = source.read(source.size - tailBytes, tailBytes)
  let end = tail.length - recordBytes.end
  while (tail.readUInt32LE(end) !== signatures.end) end--
  const locator = end - recordBytes.zip64Locator
  if (locator < 0 || tail.readUInt32LE(locator) !== signatures.zip64Locator)
    return { start: tail.readUInt32LE(end + 16), bytes: tail.readUInt32LE(end + 12) }
  const record = source.read(Number(tail.readBigUInt64LE(locator + 8)), recordBytes.zip64End)
  expectRecord(record, 0, signatures.zip64End)
  return { start: Number(record.readBigUInt64LE(48)), bytes: Number(record.readBigUInt64LE(40)) }
}

function extraField(extra: Buffer, id: number): Buffer | undefined {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === id) return extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2))
  }
  return undefined
}

/** macOS writes UTF-8 without saying so, and Windows its DOS code page. */
function decodeName(name: Buffer, flags: number, extra: Buffer): string {
  const unicode = extraField(extra, extraFields.unicodeName)?.subarray(5)
  if (unicode) return unicode.toString()
  if (flags & flagBits.utf8Name || isUtf8(name)) return name.toString()
  return name.toString('latin1').replace(/[\x80-\xff]/g, (byte) => codePage437[byte.charCodeAt(0) - 0x80])
}

export function* directoryEntries(directory: Buffer): Generator<ZipEntry> {
  for (let at = 0; at < directory.length;) {
    expectRecord(directory, at, signatures.directoryEntry)
    const nameEnd = at + recordBytes.directoryEntry + directory.readUInt16LE(at + 28)
    const extra = directory.subarray(nameEnd, nameEnd + directory.readUInt16LE(at + 30))
    const flags = directory.readUInt16LE(at + 8)
    const name = decodeName(directory.subarray(at + recordBytes.directoryEntry, nameEnd), flags, extra)
    const path = name.replaceAll('\\', '/').normalize('NFC')

    // The Zip64 field holds only those of these three that are too large, in this order.
    const wide = extraField(extra, extraFields.zip64)
    let wideFields = 0
    const [unpackedBytes, packedBytes, headerOffset] = [24, 20, 42].map((offset) => {
      const value = directory.readUInt32LE(at + offset)
      return value === seeZip64 && wide ? Number(wide.readBigUInt64LE(8 * wideFields++)) : value
    })
    const isLink = directory.readUInt32LE(at + 38) >>> 28 === unixLink
    yield {
      path,
      kind: path.endsWith('/') ? 'folder' : isLink ? 'link' : 'file',
      method: directory.readUInt16LE(at + 10),
      isEncrypted: (flags & flagBits.encrypted) !== 0,
      crc: directory.readUInt32LE(at + 16),
      unpackedBytes,
      packedBytes,
      headerOffset
    }
    at = nameEnd + extra.length + directory.readUInt16LE(at + 32)
  }
}

export function contentStart(source: ByteSource, { headerOffset, packedBytes }: ZipEntry): number {
  const header = source.read(headerOffset, recordBytes.localHeader)
  expectRecord(header, 0, signatures.localHeader)
  const start = headerOffset + recordBytes.localHeader + header.readUInt16LE(26) + header.readUInt16LE(28)
  if (start + packedBytes > source.size) throw new RangeError('the entry runs past the end')
  return start
}
