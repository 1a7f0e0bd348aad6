import type { AudioSettings } from '../../common/contracts/conversion'
import { loadFlacEncoder } from './compressed/flac-encoder'
import { forEachPiece, type Signal } from './signal'
import { quantise, wavHeader, wavPadding } from './wav/write'

/** Takes a file's bytes in order. They are valid during the call. */
export type ByteSink = (bytes: Uint8Array) => void

/** Writes a signal, times `gain`, as a whole mono file. */
export type Encoder = (signal: Signal, bits: 16 | 24, gain: number, write: ByteSink) => void

const encodeMonoWav: Encoder = (signal, bits, gain, write) => {
  const layout = { rateHz: signal.rateHz, channelCount: 1, format: bits }
  write(wavHeader(layout, signal.frames))
  forEachPiece(signal, (piece) => quantise(piece, bits, gain, write))
  write(wavPadding(layout, signal.frames))
}

export async function loadEncoder(container: AudioSettings['container']): Promise<Encoder> {
  return container === 'flac' ? loadFlacEncoder() : encodeMonoWav
}
