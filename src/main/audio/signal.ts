import { clamp } from '../../common/clamp'
import { withScratch } from './kernels'

/**
 * One channel of audio that is read piece by piece. Each step of a conversion wraps one signal in another, so a
 * recording of any length passes through in bounded memory.
 */
export interface Signal {
  readonly rateHz: number
  readonly frames: number
  /** Fills `out` from `startFrame` on. Before the first frame and after the last there are zeros. */
  read(startFrame: number, out: Float32Array): void
}

/** The most that a step is asked for at once. */
export const pieceFrames = 2 ** 19

/** A signal whose `readInside` is only ever asked for frames that exist, a piece at a time. */
export function createSignal(rateHz: number, frames: number, readInside: Signal['read']): Signal {
  return {
    rateHz,
    frames,
    read(startFrame, out) {
      const first = clamp(-startFrame, 0, out.length)
      const end = Math.max(Math.min(frames - startFrame, out.length), first)
      out.fill(0, 0, first).fill(0, end)
      for (let at = first; at < end; at += pieceFrames) {
        readInside(startFrame + at, out.subarray(at, Math.min(at + pieceFrames, end)))
      }
    }
  }
}

export function signalOf(samples: Float32Array, rateHz: number): Signal {
  return createSignal(rateHz, samples.length, (start, out) =>
    out.set(samples.subarray(start, start + out.length))
  )
}

export function partOf(
  whole: Signal,
  { startFrame, endFrame }: { startFrame: number; endFrame: number }
): Signal {
  return createSignal(whole.rateHz, endFrame - startFrame, (frame, out) =>
    whole.read(startFrame + frame, out)
  )
}

export function samplesOf(signal: Signal): Float32Array {
  const samples = new Float32Array(signal.frames)
  signal.read(0, samples)
  return samples
}

/**
 * Visits the whole signal in pieces that lie in the kernels' memory. Every piece but the last is a whole number of
 * `unitFrames`.
 */
export function forEachPiece(
  signal: Signal,
  visit: (piece: Float32Array, startFrame: number) => void,
  unitFrames = 1
): void {
  const size = Math.floor(pieceFrames / unitFrames) * unitFrames
  for (let start = 0; start < signal.frames; start += size) {
    withScratch((scratch) => {
      const piece = scratch.floats(Math.min(size, signal.frames - start))
      signal.read(start, piece)
      visit(piece, start)
    })
  }
}
