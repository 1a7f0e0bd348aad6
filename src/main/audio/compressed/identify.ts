import { type ByteSource, bytesAt } from '../bytes'
import type { AudioInfo } from '../info'

export type Codec = 'flac' | 'mp3' | 'vorbis' | 'opus'

/** What the first bytes of a compressed file tell. */
export interface Stream {
  container: AudioInfo['container']
  codec: Codec
  /** Where the stream begins, after any ID3 tag. */
  offset: number
  bits?: number
  /** The channels that the file says it has. The MP3 decoder always gives two. */
  channelCount?: number
  /** Whether the file has lost its end, given the frames that were decoded. */
  isCutShort(frames: number): boolean
}

export function identifyStream(source: ByteSource): Stream | undefined {
  const offset = afterId3Tags(source)
  const start = bytesAt(source, offset, 4096)
  const magic = start.toString('latin1', 0, 4)
  if (magic === 'fLaC') return flacStream(start, offset)
  if (magic === 'OggS') return oggStream(source, start, offset)
  return mp3Stream(source, start, offset)
}

function afterId3Tags(source: ByteSource): number {
  let offset = 0
  for (let count = 0; count < 8; count++) {
    const tag = bytesAt(source, offset, 10)
    if (tag.toString('latin1', 0, 3) !== 'ID3') break
    const footer = tag[5] & 0x10 ? 10 : 0
    offset += 10 + footer + tag.subarray(6).reduce((size, byte) => size * 128 + (byte & 127), 0)
  }
  return offset
}

/** The STREAMINFO block of RFC 9639, section 8.2. */
function flacStream(start: Buffer, offset: number): Stream {
  const bits = ((start.readUInt16BE(20) >> 4) & 31) + 1
  const declaredFrames = (start[21] & 15) * 2 ** 32 + start.readUInt32BE(22)
  return { container: 'flac', codec: 'flac', offset, bits, isCutShort: (frames) => frames < declaredFrames }
}

function oggStream(source: ByteSource, start: Buffer, offset: number): Stream | undefined {
  const packet = start.subarray(27 + start[26])
  const name = /^(Opus)Head|^.(vorbis|FLAC)/s.exec(packet.toString('latin1', 0, 8))
  if (!name) return undefined
  const codec = (name[1] ?? name[2]).toLowerCase() as Codec
  const bits = codec === 'flac' ? flacStream(packet.subarray(9), offset).bits : undefined
  return { container: 'ogg', codec, offset, bits, isCutShort: () => !hasLastOggPage(source) }
}

/** Whether the file ends in a whole page that is marked as the last (RFC 3533, section 6). */
function hasLastOggPage(source: ByteSource): boolean {
  const size = Math.min(source.size, 2 ** 16)
  const tail = bytesAt(source, source.size - size, size)
  const page = tail.subarray(Math.max(tail.lastIndexOf('OggS\0'), 0))
  const lacing = page.subarray(27, 27 + page[26])
  return (page[5] & 4) !== 0 && page.length >= lacing.reduce((sum, bytes) => sum + bytes, 27 + page[26])
}

const layer3Kbps = {
  mpeg1: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0],
  mpeg2: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0]
}

/** The size of the MPEG layer III frame whose header is at `at`, or 0 if there is none. */
function mp3FrameBytes(bytes: Buffer, at: number): number {
  if (at + 4 > bytes.length || (bytes.readUInt16BE(at) & 0xffe6) !== 0xffe2) return 0
  const version = (bytes[at + 1] >> 3) & 3
  const rateHz = [44100, 48000, 32000, 0][(bytes[at + 2] >> 2) & 3] * [0.25, 0, 0.5, 1][version]
  const kbps = layer3Kbps[version === 3 ? 'mpeg1' : 'mpeg2'][bytes[at + 2] >> 4]
  if (rateHz === 0 || kbps === 0) return 0
  return Math.floor(((version === 3 ? 144_000 : 72_000) * kbps) / rateHz) + ((bytes[at + 2] >> 1) & 1)
}

/** MP3 has no signature, so it takes a frame that leads to two more, or to the end of the file. */
function mp3Stream(source: ByteSource, start: Buffer, tagBytes: number): Stream | undefined {
  for (let at = 0; at < start.length; at++) {
    if (mp3FrameBytes(start, at) === 0) continue
    const offset = tagBytes + at
    const { count, end } = walkMp3Frames(source, offset, 3)
    if (count < 3 && !(at === 0 && end === source.size)) continue
    const channelCount = start[at + 3] >> 6 === 3 ? 1 : 2
    const isCutShort = (): boolean => {
      const all = walkMp3Frames(source, offset, Infinity)
      return all.end > source.size || all.count < declaredMp3Frames(bytesAt(source, offset, 64))
    }
    return { container: 'mp3', codec: 'mp3', offset, channelCount, isCutShort }
  }
  return undefined
}

function walkMp3Frames(source: ByteSource, offset: number, limit: number): { count: number; end: number } {
  let [count, end] = [0, offset]
  for (let size = 1; size > 0 && count < limit;) {
    const window = bytesAt(source, end, 2 ** 14)
    let at = 0
    while (at + 4 <= window.length && count < limit && (size = mp3FrameBytes(window, at)) > 0) {
      at += size
      count++
    }
    end += at
  }
  return { count, end }
}

/** The count in the Xing header that most encoders put in the first frame, or 0. */
function declaredMp3Frames(frame: Buffer): number {
  const at = frame.toString('latin1', 0, 48).search(/Xing|Info/)
  return at >= 0 && frame[at + 7] & 1 ? frame.readUInt32BE(at + 8) : 0
}
