import { readFileSync } from 'node:fs'
import { UserError } from '../../common/failure'
import { packageFile } from '../runtime/package-files'

export type Address = number

type Kernel = (...values: number[]) => void
type Dense = 'packWeights' | 'quantise' | 'linear'
type Plain = 'multiply' | 'transpose' | 'add' | 'gelu' | 'layerNorm' | 'softmax'

/** The exports of `src/kernels/whisper.ts`, where each is described. */
type Kernels = Record<Dense | Plain, Kernel> & { memory: WebAssembly.Memory }

/** Floats in the engine's memory, row after row, with room for a multiple of four rows. */
export interface Matrix {
  at: Address
  rows: number
  width: number
}

/** A dense layer. `outputs` is rounded up to a multiple of 8. */
export interface Linear {
  panels: Address
  scales: Address
  bias: Address
  width: number
  outputs: number
}

export interface Norm {
  gain: Address
  bias: Address
}

/** What attention looks at. The keys are stored a column to a position, and the values a row. */
export interface KeysAndValues {
  keys: Matrix
  values: Matrix
  count: number
}

const pageBytes = 2 ** 16
const growthPages = 256
const alignment = 64
/** Attention's weights for this many queries stay in the cache. */
const queriesAtOnce = 32

export function roundUp(count: number, unit: number): number {
  return Math.ceil(count / unit) * unit
}

/**
 * The arithmetic of a transformer, on a stack of matrices in WebAssembly memory. The module imports nothing, so it
 * can reach neither a file nor the network, and its worst fault is an exception.
 */
export class Engine {
  readonly kernels: Kernels
  private top: Address

  constructor() {
    const module = new WebAssembly.Module(readFileSync(packageFile('out', 'kernels', 'whisper.wasm')))
    this.kernels = new WebAssembly.Instance(module).exports as unknown as Kernels
    this.top = this.kernels.memory.buffer.byteLength + pageBytes
  }

  /** The bytes come uncleared. Views of the memory that were made earlier may no longer be used. */
  reserve(byteCount: number): Address {
    const { memory } = this.kernels
    const address = this.top
    const top = address + roundUp(byteCount, alignment)
    const missingPages = Math.ceil((top - memory.buffer.byteLength) / pageBytes)
    try {
      if (missingPages > 0) memory.grow(roundUp(missingPages, growthPages))
    } catch {
      throw new UserError(
        'out-of-memory',
        'There is too little memory for this recogniser. Use a smaller one.'
      )
    }
    this.top = top
    return address
  }

  /** What `work` reserves is given back when it returns. */
  scoped<T>(work: () => T): T {
    const { top } = this
    try {
      return work()
    } finally {
      this.top = top
    }
  }

  matrix(rows: number, width: number): Matrix {
    return { at: this.reserve(roundUp(rows, 4) * width * 4), rows, width }
  }

  floats(at: Address, count: number): Float32Array {
    return new Float32Array(this.kernels.memory.buffer, at, count)
  }

  valuesOf({ at, rows, width }: Matrix): Float32Array {
    return this.floats(at, rows * width)
  }

  linear(input: Matrix, { panels, scales, bias, width, outputs }: Linear): Matrix {
    const { rows } = input
    const out = this.matrix(rows, outputs)
    this.scoped(() => {
      const tiles = this.reserve(roundUp(rows, 4) * width * 2)
      const rowScales = this.matrix(rows, 1).at
      this.floats(rowScales, roundUp(rows, 4)).fill(0)
      this.kernels.quantise(input.at, rows, width, tiles, rowScales)
      this.kernels.linear(tiles, rowScales, rows, width, panels, scales, bias, outputs, out.at)
    })
    return out
  }

  /** Writes the weights of one output, which in an embedding are those of a token. */
  weightsOf({ panels, scales, width }: Linear, output: number, out: Float32Array): void {
    const place = output % 8
    const panel = new Int8Array(this.kernels.memory.buffer, panels + (output - place) * width, width * 8)
    const [scale] = this.floats(scales + output * 4, 1)
    for (let at = 0; at < width; at++) out[at] = scale * panel[(at >> 1) * 16 + place * 2 + (at & 1)]
  }

  normalised({ at, rows, width }: Matrix, { gain, bias }: Norm): Matrix {
    const out = this.matrix(rows, width)
    this.kernels.layerNorm(at, rows, width, gain, bias, out.at)
    return out
  }

  gelu(matrix: Matrix): Matrix {
    this.kernels.gelu(matrix.at, matrix.rows * matrix.width)
    return matrix
  }

  add(to: Matrix, from: Address): void {
    this.kernels.add(to.at, from, to.rows * to.width)
  }

  keysAndValues(capacity: number, width: number): KeysAndValues {
    const keys = this.matrix(width, roundUp(capacity, 8))
    this.valuesOf(keys).fill(0)
    return { keys, values: this.matrix(capacity, width), count: 0 }
  }

  append(to: KeysAndValues, keys: Matrix, values: Matrix): void {
    this.kernels.transpose(keys.at, keys.rows, keys.width, to.keys.at + to.count * 4, to.keys.width * 4)
    this.valuesOf(to.values).set(this.valuesOf(values), to.count * values.width)
    to.count += keys.rows
  }

  /** With `causal`, the queries belong to the last positions, and each sees none after its own. */
  attend(queries: Matrix, { keys, values, count }: KeysAndValues, heads: number, causal = false): Matrix {
    const { multiply, softmax } = this.kernels
    const { rows, width } = queries
    const headWidth = width / heads
    const columns = roundUp(count, 8)
    const [rowBytes, weightBytes, keyBytes] = [width * 4, columns * 4, keys.width * 4]
    const out = this.matrix(rows, width)
    // Whatever lies in the spare rows is multiplied too, and stray bytes would be slow subnormal numbers.
    this.floats(queries.at, roundUp(rows, 4) * width).fill(0, rows * width)
    this.scoped(() => {
      const weights = this.matrix(queriesAtOnce, columns).at
      for (let column = 0; column < width; column += headWidth) {
        const [headKeys, headValues] = [keys.at + column * keyBytes, values.at + column * 4]
        for (let first = 0; first < rows; first += queriesAtOnce) {
          const some = Math.min(queriesAtOnce, rows - first)
          const at = first * rowBytes + column * 4
          multiply(
            queries.at + at,
            rowBytes,
            headKeys,
            keyBytes,
            weights,
            weightBytes,
            some,
            headWidth,
            columns
          )
          for (let row = 0; row < some; row++) {
            const seen = causal ? count - rows + first + row + 1 : count
            softmax(weights + row * weightBytes, seen, columns, headWidth ** -0.5)
          }
          multiply(weights, weightBytes, headValues, rowBytes, out.at + at, rowBytes, some, count, headWidth)
        }
      }
    })
    return out
  }
}
