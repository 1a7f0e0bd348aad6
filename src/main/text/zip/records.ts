import * as zlib from 'node:zlib'

/* What reading and writing share of PKWARE's APPNOTE.TXT. */

export const signatures = {
  localHeader: 0x04034b50,
  directoryEntry: 0x02014b50,
  zip64End: 0x06064b50,
  zip64Locator: 0x07064b50,
  end: 0x06054b50
}

/** Without the names, extra fields and comments that follow. */
export const recordBytes = { localHeader: 30, directoryEntry: 46, zip64End: 56, zip64Locator: 20, end: 22 }

export const methods = { stored: 0, deflated: 8 }
export const flagBits = { encrypted: 0x1, utf8Name: 0x800 }
export const extraFields = { zip64: 0x1, unicodeName: 0x7075 }

/** A size or offset of this value stands in the Zip64 record instead. */
export const seeZip64 = 0xffffffff

const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1
  return crc
})

export function tableCrc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before
  for (let at = 0; at < bytes.length; at++) crc = crcTable[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8)
  return ~crc >>> 0
}

/** Node 18 has no `zlib.crc32`. */
export const crc32: (bytes: Uint8Array, before?: number) => number = zlib.crc32 ?? tableCrc32
