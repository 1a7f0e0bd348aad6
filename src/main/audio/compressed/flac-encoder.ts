import { createHash } from 'node:crypto'
import { createRequire } from 'node:module'
import type * as LibFlac from 'libflacjs/dist/index'
import { UserError } from '../../../common/failure'
import { formatCount } from '../../../common/format'
import { packageFile } from '../../runtime/package-files'
import type { Encoder } from '../encode'
import { forEachPiece, type Signal } from '../signal'
import { quantise } from '../wav/write'

const compressionLevel = 5
/** Where the STREAMINFO block holds the MD5 sum of the samples (RFC 9639, section 8.2). */
const md5Offset = 26
/** The library's heap is small and fixed. */
const framesAtOnce = 2 ** 15

export async function loadFlacEncoder(): Promise<Encoder> {
  // The asm.js build, because the WASM build loads itself with `fetch`.
  const flac = createRequire(packageFile('package.json'))('libflacjs/dist/libflac.js') as typeof LibFlac
  if (!flac.isReady()) await new Promise((resolve) => flac.on('ready', resolve))

  return (signal, bits, gain, write) => {
    const encoder = flac.create_libflac_encoder(
      signal.rateHz,
      1,
      bits,
      compressionLevel,
      signal.frames,
      false
    )
    // Gathered, so that a failure to write is not thrown through the library.
    const encoded: Buffer[] = []
    try {
      if (flac.init_encoder_stream(encoder, (bytes) => void encoded.push(Buffer.from(bytes))) !== 0) {
        const cause = `FLAC cannot hold audio at ${formatCount(signal.rateHz)} Hz`
        throw new UserError('bad-rate', `${cause}. Choose a common sample rate, or WAV.`)
      }
      const header = Buffer.concat(encoded.splice(0))
      md5Of(signal, bits, gain).copy(header, md5Offset)
      write(header)
      forEachPiece(signal, (piece) => {
        for (let start = 0; start < piece.length; start += framesAtOnce) {
          quantise(piece.subarray(start, start + framesAtOnce), bits, gain, (bytes) => {
            const samples = toIntegers(bytes, bits / 8)
            const isEncoded = flac.FLAC__stream_encoder_process_interleaved(encoder, samples, samples.length)
            if (!isEncoded) throw new Error('the FLAC encoder failed')
          })
        }
        write(Buffer.concat(encoded.splice(0)))
      })
      flac.FLAC__stream_encoder_finish(encoder)
      write(Buffer.concat(encoded))
    } finally {
      flac.FLAC__stream_encoder_delete(encoder)
    }
  }
}

/** Computed ahead, because the header is written first and never revisited. */
function md5Of(signal: Signal, bits: 16 | 24, gain: number): Buffer {
  const hash = createHash('md5')
  forEachPiece(signal, (piece) => quantise(piece, bits, gain, (bytes) => hash.update(bytes)))
  return hash.digest()
}

function toIntegers(bytes: Uint8Array, sampleBytes: number): Int32Array<ArrayBuffer> {
  const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const samples = new Int32Array(bytes.length / sampleBytes)
  for (let index = 0; index < samples.length; index++)
    samples[index] = view.readIntLE(index * sampleBytes, sampleBytes)
  return samples
}
