import { endianness } from 'node:os'
import type { ByteOrder } from './binary'

const machineOrder: ByteOrder = endianness() === 'BE' ? 'big' : 'little'

export function encodePcm16(samples: Int16Array, order: ByteOrder): Uint8Array {
  const bytes = Buffer.from(samples.slice().buffer)
  return order === machineOrder ? bytes : bytes.swap16()
}

/** An odd last byte is ignored. */
export function decodePcm16(bytes: Uint8Array, order: ByteOrder): Int16Array {
  const samples = new Int16Array(bytes.length >> 1)
  const view = Buffer.from(samples.buffer)
  view.set(bytes.subarray(0, view.length))
  if (order !== machineOrder) view.swap16()
  return samples
}

/** Plain ITU-T G.711, or MaryTTS's variant: the top bit flipped, and G.711's byte 00 never used. */
export type MuLawForm = 'g711' | 'marytts'

const bias = 132
const largestMagnitude = 32635

/** The unsigned μ-law byte for a 16-bit sample. */
export function encodeMuLaw(sample: number, form: MuLawForm): number {
  const magnitude = Math.min(Math.abs(sample), largestMagnitude) + bias
  const exponent = 24 - Math.clz32(magnitude)
  const mantissa = (magnitude >> (exponent + 3)) & 0x0f
  const byte = ~((sample < 0 ? 0x80 : 0) | (exponent << 4) | mantissa) & 0xff
  return form === 'g711' ? byte : (byte || 0x02) ^ 0x80
}

/** The 16-bit sample for a μ-law byte, signed or unsigned. */
export function decodeMuLaw(byte: number, form: MuLawForm): number {
  const bits = ~(form === 'g711' ? byte : byte ^ 0x80)
  const magnitude = ((8 * (bits & 0x0f) + bias) << ((bits >> 4) & 0x07)) - bias
  return bits & 0x80 ? 0 - magnitude : magnitude
}

/** Maps `min` to `min + range` onto the 16-bit integers. As in MaryTTS, values outside wrap around. */
export function quantise(value: number, min: number, range: number): number {
  const scaled = ((Math.fround(value) - Math.fround(min)) * 65535) / Math.fround(range) - 32768
  return (scaled << 16) >> 16
}

/** The inverse of `quantise`. MaryTTS subtracts `min` here, where it must be added. */
export function unquantise(quantised: number, min: number, range: number): number {
  return Math.fround(((quantised + 32768) * Math.fround(range)) / 65535 + Math.fround(min))
}
