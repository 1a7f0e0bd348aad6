import { UserError } from '../../../common/failure'
import { withScratch } from '../kernels'
import { pieceFrames } from '../signal'

export type SampleFormat = 16 | 24 | 'float'

export interface WavLayout {
  rateHz: number
  channelCount: number
  format: SampleFormat
}

export const wavHeaderBytes = 44

export function bytesPerFrame({ channelCount, format }: Omit<WavLayout, 'rateHz'>): number {
  return channelCount * (format === 'float' ? 4 : format / 8)
}

/** The plain header that every reader knows. Its size is fixed, so a growing file can have it written again. */
export function wavHeader(layout: WavLayout, frames: number): Buffer {
  const frameBytes = bytesPerFrame(layout)
  const dataBytes = frames * frameBytes
  if (dataBytes + wavHeaderBytes > 0xffffffff) {
    throw new UserError(
      'too-long',
      'A WAV file cannot hold more than 4 GB. Choose FLAC or a lower sample rate.'
    )
  }
  const header = Buffer.alloc(wavHeaderBytes)
  header.write('RIFF')
  header.writeUInt32LE(wavHeaderBytes - 8 + dataBytes + (dataBytes % 2), 4)
  header.write('WAVEfmt ', 8)
  header.writeUInt32LE(16, 16)
  header.writeUInt16LE(layout.format === 'float' ? 3 : 1, 20)
  header.writeUInt16LE(layout.channelCount, 22)
  header.writeUInt32LE(layout.rateHz, 24)
  header.writeUInt32LE(layout.rateHz * frameBytes, 28)
  header.writeUInt16LE(frameBytes, 32)
  header.writeUInt16LE((frameBytes / layout.channelCount) * 8, 34)
  header.write('data', 36)
  header.writeUInt32LE(dataBytes, 40)
  return header
}

/** What follows the samples: a zero byte if their size is odd. */
export function wavPadding(layout: WavLayout, frames: number): Buffer {
  return Buffer.alloc((frames * bytesPerFrame(layout)) % 2)
}

/** Visits `samples` times `gain` as integers, in pieces that are valid during the visit. Nothing wraps around. */
export function quantise(
  samples: Float32Array,
  bits: 16 | 24,
  gain: number,
  visit: (bytes: Uint8Array) => void
): void {
  for (let start = 0; start < samples.length; start += pieceFrames) {
    withScratch((scratch) => {
      const piece = samples.subarray(start, start + pieceFrames)
      const bytes = scratch.bytes((piece.length * bits) / 8)
      const kernel = bits === 16 ? scratch.dsp.toInt16 : scratch.dsp.toInt24
      kernel(scratch.addressOf(piece), bytes.byteOffset, piece.length, gain)
      visit(bytes)
    })
  }
}

/** Interleaved samples, as they stand in a WAV file. */
export function encodeSamples(channels: Float32Array[], format: SampleFormat): Buffer {
  const samples = new Float32Array(channels[0].length * channels.length)
  channels.forEach((channel, first) => {
    for (let index = 0; index < channel.length; index++)
      samples[index * channels.length + first] = channel[index]
  })
  if (format === 'float') return Buffer.from(samples.buffer)
  const pieces: Buffer[] = []
  quantise(samples, format, 1, (bytes) => pieces.push(Buffer.from(bytes)))
  return Buffer.concat(pieces)
}

export function encodeWav(
  { rateHz, channels }: { rateHz: number; channels: Float32Array[] },
  format: SampleFormat = 16
): Buffer {
  const layout = { rateHz, channelCount: channels.length, format }
  const frames = channels[0].length
  return Buffer.concat([
    wavHeader(layout, frames),
    encodeSamples(channels, format),
    wavPadding(layout, frames)
  ])
}
