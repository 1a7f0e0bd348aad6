import { type ByteSource, bytesAt, openBytes, unreadable } from '../bytes'
import { type AudioInfo, checkLimits, cutShortWarning, saveAsWav } from '../info'

export interface WavHeader extends AudioInfo {
  encoding: 'int' | 'uint' | 'float' | 'mu-law' | 'a-law'
  /** The bits of a sample that carry audio. Its container may be wider. */
  bits: number
  frameBytes: number
  bigEndian: boolean
  dataOffset: number
}

type WavFormat = Omit<WavHeader, 'dataOffset' | 'frames' | 'warnings'>

const encodings: Record<number, WavHeader['encoding'] | undefined> = {
  1: 'int',
  3: 'float',
  6: 'a-law',
  7: 'mu-law'
}
const extensibleTag = 0xfffe
const maxChunks = 10_000
/** What programs that stream a file put for a size that they do not know yet. */
const unknownSizes = [0xffffffff, 0x7fffffff, 0x7ffff000, 0x80000000]

export function isWav(start: Buffer): boolean {
  return /^(RIFF|RIFX|RF64|BW64).{4}WAVE/s.test(start.toString('latin1', 0, 12))
}

export function readWavHeader(path: string): WavHeader {
  const source = openBytes(path)
  try {
    return wavHeaderOf(source)
  } finally {
    source.close()
  }
}

export function wavHeaderOf(source: ByteSource): WavHeader {
  const start = bytesAt(source, 0, 12)
  if (!isWav(start)) throw unreadable(source.name, 'it is no WAV file', saveAsWav)
  const bigEndian = start.toString('latin1', 0, 4) === 'RIFX'
  let format: WavFormat | undefined
  let data: { offset: number; size: number } | undefined
  let longDataSize: number | undefined

  for (let offset = 12, count = 0; offset + 8 <= source.size && count < maxChunks; count++) {
    const chunk = bytesAt(source, offset, 48)
    const id = chunk.toString('latin1', 0, 4)
    const size = bigEndian ? chunk.readUInt32BE(4) : chunk.readUInt32LE(4)
    offset += 8
    if (id === 'ds64') longDataSize = Number(chunk.readBigUInt64LE(16))
    if (id === 'fmt ' && offset + size <= source.size) {
      format = parseFormat(chunk.subarray(8, 8 + size), bigEndian, source.name)
    }
    if (id === 'data') data = { offset, size: size === 0xffffffff ? (longDataSize ?? size) : size }
    if (format && data) return { ...format, dataOffset: data.offset, ...measureData(source, format, data) }
    offset += size
    // A chunk of odd size is followed by a zero byte, which some writers leave out.
    if (size % 2 === 1 && (bytesAt(source, offset, 1)[0] === 0 || !startsChunk(source, offset))) offset++
  }
  throw unreadable(
    source.name,
    data ? 'it does not say what format its audio has' : 'it ends before its audio begins'
  )
}

function startsChunk(source: ByteSource, offset: number): boolean {
  const chunk = bytesAt(source, offset, 8)
  return (
    /^\w[\w ]{3}$/.test(chunk.toString('latin1', 0, 4)) && offset + 8 + chunk.readUInt32LE(4) <= source.size
  )
}

function measureData(
  source: ByteSource,
  { frameBytes, rateHz }: WavFormat,
  { offset, size }: { offset: number; size: number }
): Pick<WavHeader, 'frames' | 'warnings'> {
  const present = source.size - offset
  const isOpenEnded = unknownSizes.includes(size) || (size === 0 && !startsChunk(source, offset))
  const frames = Math.floor((isOpenEnded ? present : Math.min(size, present)) / frameBytes)
  const isCutShort = !isOpenEnded && frames < Math.floor(size / frameBytes)
  return { frames, warnings: isCutShort ? [cutShortWarning(source.name, frames, rateHz)] : [] }
}

function parseFormat(body: Buffer, bigEndian: boolean, name: string): WavFormat {
  if (body.length < 16) throw unreadable(name, 'its header is damaged')
  const field = (at: number, size = 2): number =>
    bigEndian ? body.readUIntBE(at, size) : body.readUIntLE(at, size)
  const isExtensible = field(0) === extensibleTag && body.length >= 28
  const tag = isExtensible ? field(24, 4) : field(0)
  const encoding = encodings[tag]
  if (!encoding)
    throw unreadable(name, `its audio is compressed with WAV codec ${tag}, which is not read`, saveAsWav)

  const [channelCount, rateHz, frameBytes] = [field(2), field(4, 4), field(12)]
  checkLimits(name, rateHz, channelCount)
  const sampleBytes = frameBytes / channelCount
  const bits = (isExtensible && field(18)) || field(14)
  const widths = { int: [1, 2, 3, 4, 5, 6, 7, 8], float: [4, 8] }[encoding as string] ?? [1]
  if (!widths.includes(sampleBytes) || bits < 1 || bits > sampleBytes * 8) {
    throw unreadable(name, 'its header contradicts itself about the size of a sample', saveAsWav)
  }
  const stored = encoding === 'int' && sampleBytes === 1 ? 'uint' : encoding
  return { container: 'wav', encoding: stored, bits, rateHz, channelCount, frameBytes, bigEndian }
}
