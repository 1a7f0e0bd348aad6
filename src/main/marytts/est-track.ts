import { BinaryReader, BinaryWriter, type ByteOrder } from './binary'
import { fieldsOf, trimmedLines } from './features/definition-text'
import { parseFloatText } from './float-text'

/** A track of the Edinburgh Speech Tools. Pitchmarks are a track with times and no channels. */
export interface EstTrack {
  timesS: Float32Array
  channels: Float32Array[]
}

const maxChannels = 4096

export function isEstTrack(start: Uint8Array): boolean {
  return /^\s*EST_File\s+Track\b/.test(
    Buffer.from(start.subarray(0, 64))
      .toString()
      .replace(/^\uFEFF/, '')
  )
}

/** Reads a track in text, or in binary of either byte order. */
export function decodeEstTrack(bytes: Uint8Array, name: string): EstTrack {
  const reader: BinaryReader = new BinaryReader(bytes, name)
  if (!isEstTrack(bytes)) reader.fail('it is not an EST track')
  const keys = readKeys(reader)
  const [frames, channels] = [Number(keys.get('NumFrames')), Number(keys.get('NumChannels') ?? 0)]
  if (![frames, channels].every((count) => Number.isInteger(count) && count >= 0) || channels > maxChannels) {
    reader.fail('its header lacks a valid NumFrames or NumChannels')
  }
  const body = reader.bytes(reader.remaining)
  if (frames * (1 + channels) > body.length) reader.fail('it is cut short')
  const order = keys.get('ByteOrder') === '10' ? 'big' : 'little'
  const rows =
    keys.get('DataType') === 'binary'
      ? binaryRows(new BinaryReader(body, name, order), frames, channels, keys.has('BreaksPresent'))
      : textRows(body, frames, channels + Number(keys.get('NumAuxChannels') ?? 0))
  if (rows.length < frames) reader.fail('it is cut short')
  const column = (at: number): Float32Array =>
    Float32Array.from(rows, (row, frame) => row[at] ?? reader.fail(`frame ${frame + 1} lacks a number`))
  const timesS = column(0)
  const fault = timesS.findIndex((time, frame) => !(time >= (timesS[frame - 1] ?? 0) && time < Infinity))
  if (fault >= 0) reader.fail(`the time of frame ${fault + 1} does not follow the one before it`)
  return { timesS, channels: Array.from({ length: channels }, (_, channel) => column(channel + 1)) }
}

function readKeys(reader: BinaryReader): Map<string, string> {
  const keys = new Map<string, string>()
  let previous = ''
  for (let word = reader.word(); word !== 'EST_Header_End'; word = reader.word()) {
    if (!keys.has(previous)) keys.set(previous, word)
    previous = word
  }
  return keys
}

/** A frame's time and values, without the flag that most tracks have between them. */
type Row = (number | undefined)[]

function binaryRows(reader: BinaryReader, frames: number, channels: number, declaresFlags: boolean): Row[] {
  const hasFlags = declaresFlags || reader.remaining >= 4 * frames * (2 + channels)
  return Array.from({ length: frames }, () => {
    const time = reader.f32()
    if (hasFlags) reader.f32()
    return [time, ...Array.from({ length: channels }, () => reader.f32())]
  })
}

function textRows(body: Uint8Array, frames: number, values: number): Row[] {
  const lines = trimmedLines(Buffer.from(body).toString('latin1')).filter((line) => line !== '')
  return lines.slice(0, frames).map((line) => {
    const [time, ...rest] = fieldsOf(line)
    return [time, ...rest.slice(rest.length > values ? 1 : 0)].map(parseFloatText)
  })
}

/** As text, or as binary in the given byte order. */
export function encodeEstTrack({ timesS, channels }: EstTrack, binary?: ByteOrder): Uint8Array {
  const header = [
    'EST_File Track',
    ...(binary ? ['DataType binary', `ByteOrder ${binary === 'big' ? '10' : '01'}`] : ['DataType ascii']),
    ...[`NumFrames ${timesS.length}`, `NumChannels ${channels.length}`, 'NumAuxChannels 0'],
    ...['EqualSpace 0', 'BreaksPresent true', 'EST_Header_End', '']
  ].join('\n')
  if (!binary) {
    const valuesAt = (frame: number): string => channels.map((channel) => `${channel[frame]} `).join('')
    const lines = Array.from(timesS, (time, frame) => `${time.toFixed(6)}\t1 \t${valuesAt(frame)}\n`)
    return Buffer.from(header + lines.join(''))
  }
  const writer = new BinaryWriter(binary).bytes(Buffer.from(header))
  timesS.forEach((time, frame) => {
    writer.f32(time).f32(1)
    for (const channel of channels) writer.f32(channel[frame])
  })
  return writer.toBytes()
}

/** The sample that MaryTTS takes a pitchmark's time to mean. */
export function markPosition(timeS: number, rateHz: number): number {
  return Math.trunc(Math.fround(timeS) * rateHz)
}
