import { type ByteSource, bytesAt } from '../bytes'
import { withScratch } from '../kernels'
import { createSignal, type Signal } from '../signal'
import type { WavHeader } from './header'

type SampleReader = (view: DataView, at: number) => number

const bytesAtOnce = 2 ** 18
/** Floats may pass full scale, even be written at the scale of 32-bit integers; beyond that they are damage. */
const largestFloat = 2 ** 32

/** A signal for each channel, read from `source` when asked. */
export function wavChannels(source: ByteSource, header: WavHeader): Signal[] {
  const { channelCount, frameBytes, dataOffset, encoding, bigEndian } = header
  const sampleBytes = frameBytes / channelCount
  const hasKernel = encoding === 'int' && !bigEndian && sampleBytes <= 3
  const readSample = sampleReader(source, header)
  const framesAtOnce = Math.floor(bytesAtOnce / frameBytes)

  const decode = (channel: number, startFrame: number, out: Float32Array): void =>
    withScratch((scratch) => {
      const bytes = scratch.bytes(out.length * frameBytes)
      source.read(dataOffset + startFrame * frameBytes, bytes)
      const first = bytes.byteOffset + channel * sampleBytes
      if (hasKernel) {
        const kernel = sampleBytes === 2 ? scratch.dsp.fromInt16 : scratch.dsp.fromInt24
        return scratch.fill(out, (address) => kernel(first, frameBytes, address, out.length))
      }
      const view = new DataView(bytes.buffer, first)
      for (let index = 0; index < out.length; index++) out[index] = readSample(view, index * frameBytes)
    })

  return Array.from({ length: channelCount }, (_, channel) =>
    createSignal(header.rateHz, header.frames, (startFrame, out) => {
      for (let done = 0; done < out.length; done += framesAtOnce) {
        decode(channel, startFrame + done, out.subarray(done, done + framesAtOnce))
      }
    })
  )
}

function sampleReader(source: ByteSource, header: WavHeader): SampleReader {
  const sampleBytes = header.frameBytes / header.channelCount
  const little = !header.bigEndian
  switch (header.encoding) {
    case 'uint':
      return (view, at) => (view.getUint8(at) - 128) / 128
    case 'mu-law':
      return (view, at) => fromMuLaw(view.getUint8(at)) / 32768
    case 'a-law':
      return (view, at) => fromALaw(view.getUint8(at)) / 32768
    case 'float':
      return (view, at) => {
        const value = sampleBytes === 4 ? view.getFloat32(at, little) : view.getFloat64(at, little)
        return Math.abs(value) <= largestFloat ? value : 0
      }
  }
  if (sampleBytes === 2) return (view, at) => view.getInt16(at, little) / 2 ** 15
  if (sampleBytes === 3) return (view, at) => ((view.getInt8(at) << 16) | view.getUint16(at + 1)) / 2 ** 23
  if (usesLowBytes(source, header)) return (view, at) => (view.getInt32(at, true) << 8) / 2 ** 31
  // A float holds fewer bits than the top four bytes do, so the bytes below those do not matter.
  const top = little ? sampleBytes - 4 : 0
  return (view, at) => view.getInt32(at + top, little) / 2 ** 31
}

/**
 * 24 bits belong at the top of a 4-byte container, with the lowest byte zero, but ALSA's S24_LE and some libraries
 * put them at the bottom. Only the samples tell which it is.
 */
function usesLowBytes(source: ByteSource, { bits, frameBytes, channelCount, ...header }: WavHeader): boolean {
  if (bits !== 24 || frameBytes !== channelCount * 4 || header.bigEndian) return false
  const frames = Math.min(header.frames, 2 ** 14)
  const middle = header.dataOffset + Math.floor((header.frames - frames) / 2) * frameBytes
  const bytes = bytesAt(source, middle, frames * frameBytes)
  const fitsLowBytes = bytes.every((byte, index) => index % 4 !== 3 || byte === 0 || byte === 0xff)
  return fitsLowBytes && bytes.some((byte, index) => index % 4 === 0 && byte !== 0)
}

/** ITU-T G.711. */
function fromMuLaw(byte: number): number {
  const code = ~byte & 0xff
  const magnitude = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132
  return code & 0x80 ? -magnitude : magnitude
}

function fromALaw(byte: number): number {
  const code = byte ^ 0x55
  const exponent = (code >> 4) & 7
  const step = ((code & 15) << 4) + 8
  const magnitude = exponent === 0 ? step : (step + 256) << (exponent - 1)
  return code & 0x80 ? magnitude : -magnitude
}
