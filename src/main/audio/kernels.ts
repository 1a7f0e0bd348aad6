import { readFileSync } from 'node:fs'
import { packageFile } from '../runtime/package-files'

type Address = number

/** The exports of `src/kernels/dsp.ts`, where each is described. */
interface Kernels {
  memory: WebAssembly.Memory
  fft(points: Address, spare: Address, turns: Address, size: number): Address
  gather(samples: Address, hop: number, points: Address, count: number): void
  scatter(points: Address, samples: Address, count: number): void
  shapeSpectrum(from: Address, fromSize: number, to: Address, toSize: number, response: Address): void
  applyWindow(points: Address, window: Address, count: number): void
  powerOfPairs(spectrum: Address, size: number, power: Address): void
  fromInt16(bytes: Address, step: number, samples: Address, count: number): void
  fromInt24(bytes: Address, step: number, samples: Address, count: number): void
  toInt16(samples: Address, bytes: Address, count: number, gain: number): void
  toInt24(samples: Address, bytes: Address, count: number, gain: number): void
  bandEnergies(
    samples: Address,
    hop: number,
    frames: number,
    filters: Address,
    state: Address,
    out: Address
  ): void
  weightedEnergy(samples: Address, count: number, filter: Address, state: Address): number
  weightedEnergies(samples: Address, hop: number, steps: number, filter: Address, out: Address): void
  samplePeak(samples: Address, count: number): number
  truePeak(samples: Address, count: number, phases: Address, taps: number, floor: number): number
  dotProduct(a: Address, b: Address, count: number): number
  mixInto(into: Address, other: Address, count: number, scale: number): void
  squaredDeviation(samples: Address, count: number): number
  interpolate(
    samples: Address,
    first: number,
    step: number,
    table: Address,
    phases: number,
    taps: number,
    out: Address,
    count: number
  ): void
}

/** Reserved once, because growing would detach every view. Only the pages that are touched take up memory. */
const memoryBytes = 192 * 2 ** 20
const pageBytes = 2 ** 16
const alignment = 64

/** The kernels, and a stack of working arrays in their memory. */
export class Scratch {
  readonly dsp: Kernels
  private readonly buffer: ArrayBuffer
  private top: Address

  constructor() {
    const module = new WebAssembly.Module(readFileSync(packageFile('out', 'kernels', 'dsp.wasm')))
    this.dsp = new WebAssembly.Instance(module).exports as unknown as Kernels
    this.top = (this.dsp.memory.grow(memoryBytes / pageBytes) + 1) * pageBytes
    this.buffer = this.dsp.memory.buffer
  }

  /** The arrays come uncleared. */
  floats(count: number): Float32Array {
    return this.floatsAt(this.reserve(count * 4), count)
  }

  doubles(count: number): Float64Array {
    return new Float64Array(this.buffer, this.reserve(count * 8), count)
  }

  bytes(count: number): Uint8Array {
    return new Uint8Array(this.buffer, this.reserve(count), count)
  }

  floatsAt(address: Address, count: number): Float32Array {
    return new Float32Array(this.buffer, address, count)
  }

  /** Where the kernels can read these values. They are copied in unless they are there already. */
  addressOf(values: Float32Array): Address {
    if (values.buffer === this.buffer) return values.byteOffset
    const copy = this.floats(values.length)
    copy.set(values)
    return copy.byteOffset
  }

  /** Has a kernel fill `out`, by way of a copy unless `out` is in the kernels' memory. */
  fill(out: Float32Array, write: (address: Address) => void): void {
    if (out.buffer === this.buffer) return write(out.byteOffset)
    const copy = this.floats(out.length)
    write(copy.byteOffset)
    out.set(copy)
  }

  scoped<T>(work: (scratch: Scratch) => T): T {
    const { top } = this
    try {
      return work(this)
    } finally {
      this.top = top
    }
  }

  private reserve(byteCount: number): Address {
    const address = this.top
    this.top += Math.ceil(byteCount / alignment) * alignment
    return address
  }
}

let threadScratch: Scratch | undefined

/** Runs synchronous `work` with this thread's kernels. The arrays that it takes are given back when it returns. */
export function withScratch<T>(work: (scratch: Scratch) => T): T {
  return (threadScratch ??= new Scratch()).scoped(work)
}
