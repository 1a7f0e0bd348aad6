import { type ByteSource, bytesAt } from '../bytes'
import type { Stream } from './identify'

/** Small, because silence is packed a thousandfold and each piece is decoded whole. */
const pieceBytes = 2 ** 14
const longestFlacHeader = 16
const id3v1Bytes = 128

/** The bytes of a stream, in the pieces that its decoder is given. */
export function* piecesOf(source: ByteSource, { container, offset }: Stream): Generator<Buffer> {
  const isFlac = container === 'flac'
  const end = isFlac ? beforeId3v1Tag(source) : source.size
  for (let at = isFlac ? afterFlacMetadata(source, offset) : offset; at < end;) {
    const bytes = bytesAt(source, at, Math.min(pieceBytes, end - at))
    const piece = isFlac && at + bytes.length < end ? withWholeHeaders(bytes) : bytes
    yield piece
    at += piece.length
  }
}

/** The decoder needs only the frames, and is slow to pass over large cover art. */
function afterFlacMetadata(source: ByteSource, streamOffset: number): number {
  let offset = streamOffset + 4
  for (let count = 0, isLast = false; !isLast && count < 1000; count++) {
    const header = bytesAt(source, offset, 4)
    isLast = header[0] >= 0x80
    offset += 4 + header.readUIntBE(1, 3)
  }
  return offset
}

/** The decoder drops a last frame that has anything after it. */
function beforeId3v1Tag(source: ByteSource): number {
  const start = source.size - id3v1Bytes
  return start > 0 && bytesAt(source, start, 3).toString('latin1') === 'TAG' ? start : source.size
}

/** The FLAC decoder loses a frame whose header lies across two pieces, so a piece ends before what may be one. */
function withWholeHeaders(bytes: Buffer): Buffer {
  let end = bytes.length
  for (let at = end - 1; at > 0 && at >= end - longestFlacHeader; at--) {
    const next = bytes[at + 1] ?? 0xf8
    if (bytes[at] === 0xff && (next & 0xfe) === 0xf8) end = at
  }
  return bytes.subarray(0, end)
}
