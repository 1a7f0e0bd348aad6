import { TableCache } from './cache'
import { type Scratch, withScratch } from './kernels'

/** The kernels transform this many real blocks at once, and a point holds one value of each. */
export const blocksAtOnce = 8

/** Whether `size` has no prime factor above 7. */
export function isFftSize(size: number): boolean {
  if (!Number.isInteger(size) || size < 1) return false
  let rest = size
  for (const factor of [2, 3, 5, 7]) while (rest % factor === 0) rest /= factor
  return rest === 1
}

const turnTables = new TableCache<Float32Array>(48)

/** The address of the twiddle factors of a transform. */
export function placeTurns(scratch: Scratch, size: number): number {
  const table = turnTables.get(size, () => {
    if (!isFftSize(size)) throw new RangeError(`There is no FFT of size ${size}.`)
    const turns = new Float32Array(size * 2)
    const [stepCos, stepSin] = [Math.cos((2 * Math.PI) / size), -Math.sin((2 * Math.PI) / size)]
    // Turned step by step in doubles, whose error stays far below what a float shows.
    for (let index = 0, cos = 1, sin = 0; index < size; index++) {
      turns[index * 2] = cos
      turns[index * 2 + 1] = sin
      const nextCos = cos * stepCos - sin * stepSin
      sin = cos * stepSin + sin * stepCos
      cos = nextCos
    }
    return turns
  })
  return scratch.addressOf(table)
}

/** The discrete Fourier transform, in place. For many frames, `forEachPowerSpectrum` is several times faster. */
export function fft(real: Float32Array, imaginary: Float32Array): void {
  const size = real.length
  withScratch((scratch) => {
    const points = scratch.floats(size * blocksAtOnce).fill(0)
    for (let index = 0; index < size; index++) {
      points[index * blocksAtOnce] = real[index]
      points[index * blocksAtOnce + 4] = imaginary[index]
    }
    const spare = scratch.floats(points.length)
    const address = scratch.dsp.fft(points.byteOffset, spare.byteOffset, placeTurns(scratch, size), size)
    const result = address === points.byteOffset ? points : spare
    for (let index = 0; index < size; index++) {
      real[index] = result[index * blocksAtOnce]
      imaginary[index] = result[index * blocksAtOnce + 4]
    }
  })
}

export interface Framing {
  /** The size of the transform. Frames are padded to it with zeros. */
  size: number
  /** Its length is that of a frame. */
  window: Float32Array
  /** The first sample of each frame. Frames may reach past either end. */
  starts: ArrayLike<number>
}

/** Visits the unscaled power, in bins 0 to size / 2, of each windowed frame. `power` is valid during the visit. */
export function forEachPowerSpectrum(
  samples: Float32Array,
  { size, window, starts }: Framing,
  visit: (power: Float32Array, index: number) => void
): void {
  const bins = Math.floor(size / 2) + 1
  withScratch((scratch) => {
    const { dsp } = scratch
    const [blocks, points, spare] = [0, 1, 2].map(() => scratch.floats(size * blocksAtOnce))
    const turns = placeTurns(scratch, size)
    const weights = scratch.addressOf(window)
    for (let first = 0; first < starts.length; first += blocksAtOnce) {
      const count = Math.min(blocksAtOnce, starts.length - first)
      blocks.fill(0)
      for (let block = 0; block < count; block++) {
        const start = starts[first + block]
        const frame = samples.subarray(Math.max(start, 0), Math.max(start + window.length, 0))
        if (frame.length > 0) blocks.set(frame, block * size + Math.max(-start, 0))
      }
      dsp.gather(blocks.byteOffset, size, points.byteOffset, size)
      dsp.applyWindow(points.byteOffset, weights, window.length)
      dsp.powerOfPairs(dsp.fft(points.byteOffset, spare.byteOffset, turns, size), size, blocks.byteOffset)
      dsp.scatter(blocks.byteOffset, points.byteOffset, bins)
      for (let block = 0; block < count; block++) {
        visit(points.subarray(block * bins, (block + 1) * bins), first + block)
      }
    }
  })
}

export function hannWindow(size: number): Float32Array {
  return Float32Array.from({ length: size }, (_, n) => Math.sin((Math.PI * (n + 0.5)) / size) ** 2)
}
