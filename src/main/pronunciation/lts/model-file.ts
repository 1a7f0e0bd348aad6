import { gunzipSync, gzipSync } from 'node:zlib'
import { z } from 'zod'
import { BinaryReader, BinaryWriter, damagedFile } from '../../marytts/binary'
import { PhoneShape } from '../../marytts/language/phone-shape'
import { directions, maxGraphones, maxLetters, maxSharedRows, type ModelContent } from './train'

/**
 * A model is gzipped, and followed by its length and this signature. Being found from the end, it can ride behind
 * a MaryTTS tree in one `.lts` file.
 */
const signature = Buffer.from('BTLTS001')
const trailerBytes = 4 + signature.length
const maxUnpackedBytes = 256 * 2 ** 20

const Header = z.object({
  tag: z.string(),
  phones: z.array(PhoneShape),
  graphones: z
    .array(z.tuple([z.string(), z.string().max(200)]))
    .min(2)
    .max(maxGraphones),
  words: z.array(z.array(z.number())).min(1),
  sharedRows: z.number().int().min(1).max(maxSharedRows)
})

export function encodeModel({ weights, ...header }: ModelContent): Uint8Array {
  const json = Buffer.from(JSON.stringify(header))
  const writer = new BinaryWriter().i32(json.length).bytes(json)
  for (const { scale, values } of directions.map((direction) => weights[direction])) {
    writer
      .f32(scale)
      .i32(values.length)
      .bytes(new Uint8Array(values.buffer, values.byteOffset, values.length))
  }
  const packed = gzipSync(writer.toBytes(), { level: 1 })
  return new BinaryWriter().bytes(packed).i32(packed.length).bytes(signature).toBytes().slice()
}

export function hasModel(bytes: Uint8Array): boolean {
  return bytes.length > trailerBytes && signature.equals(bytes.subarray(-signature.length))
}

/** `name` is for messages. */
export function decodeModel(bytes: Uint8Array, name: string): ModelContent {
  try {
    const length = new BinaryReader(bytes.subarray(-trailerBytes), name).i32()
    const packed = bytes.subarray(-trailerBytes - length, -trailerBytes)
    const reader = new BinaryReader(gunzipSync(packed, { maxOutputLength: maxUnpackedBytes }), name)
    const header = Header.parse(JSON.parse(Buffer.from(reader.bytes(reader.i32())).toString()))
    const letters = header.words.flat()
    if (letters.length > maxLetters || !letters.every((graphone) => header.graphones[graphone]))
      throw new RangeError()
    const [forward, backward] = directions.map(() => ({
      scale: reader.f32(),
      values: new Int8Array(reader.bytes(reader.i32()))
    }))
    if (!Number.isFinite(forward.scale + backward.scale)) throw new RangeError()
    return { ...header, weights: { forward, backward } }
  } catch {
    throw damagedFile(name, 'its letter-to-sound model is damaged')
  }
}
