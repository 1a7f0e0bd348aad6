import { readFileSync } from 'node:fs'
import { packageFile } from '../runtime/package-files'
import { type Rows, rowsBetween } from './rows'

/** The exports of `src/kernels/align.ts`. */
interface Kernel {
  memory: WebAssembly.Memory
  distances(steps: number, count: number, means: number, groups: number, width: number, out: number): void
  addProduct(
    left: number,
    rowStride: number,
    innerStride: number,
    right: number,
    out: number,
    rows: number,
    inner: number,
    columns: number
  ): void
}

const groupSize = 8
const pageBytes = 2 ** 16
/** The first page is the kernel's own. */
const firstFloat = pageBytes / 4
export const stepsPerBlock = 64

let threadKernel: Kernel | undefined

function kernelWithRoom(floats: number): Kernel {
  threadKernel ??= new WebAssembly.Instance(
    new WebAssembly.Module(readFileSync(packageFile('out', 'kernels', 'align.wasm')))
  ).exports as unknown as Kernel
  const missingBytes = floats * 4 - threadKernel.memory.buffer.byteLength
  if (missingBytes > 0) threadKernel.memory.grow(Math.ceil(missingBytes / pageBytes))
  return threadKernel
}

/** Visits the squared distances from each step to every mean. They are valid during the visit, which must not nest. */
export function forEachDistances(
  steps: Rows,
  means: Rows,
  visit: (distances: Float32Array, step: number) => void
): void {
  const { width } = means
  const groups = Math.ceil(means.count / groupSize)
  const stride = groups * groupSize
  const outAt = firstFloat + stride * width
  const stepsAt = outAt + stride * stepsPerBlock
  const kernel = kernelWithRoom(stepsAt + stepsPerBlock * width)
  const memory = new Float32Array(kernel.memory.buffer)
  for (let mean = 0; mean < means.count; mean++) {
    const lane = mean % groupSize
    const start = firstFloat + (mean - lane) * width + lane
    for (let at = 0; at < width; at++) memory[start + at * groupSize] = means.values[mean * width + at]
  }
  for (let first = 0; first < steps.count; first += stepsPerBlock) {
    const block = rowsBetween(steps, first, Math.min(first + stepsPerBlock, steps.count))
    memory.set(block.values, stepsAt)
    kernel.distances(stepsAt * 4, block.count, firstFloat * 4, groups, width, outAt * 4)
    for (let step = 0; step < block.count; step++) {
      const start = outAt + step * stride
      visit(memory.subarray(start, start + means.count), first + step)
    }
  }
}

/** For each step, the squared distance to the nearest mean. */
export function nearestDistances(steps: Rows, means: Rows): Float32Array {
  const nearest = new Float32Array(steps.count)
  forEachDistances(steps, means, (distances, step) => {
    let least = Infinity
    for (let mean = 0; mean < distances.length; mean++) if (distances[mean] < least) least = distances[mean]
    nearest[step] = least
  })
  return nearest
}

/** Adds `left` times `right` to `out`, whose width is a multiple of 8. With `transpose`, the columns of `left` are its rows. */
export function addProduct(out: Rows, left: Rows, right: Rows, { transpose = false } = {}): Rows {
  // The kernel works on whole blocks of four rows. What it makes of the surplus is not read.
  const rows = Math.ceil(out.count / 4) * 4
  const rightAt = firstFloat + rows * out.width
  const leftAt = rightAt + right.values.length
  const kernel = kernelWithRoom(leftAt + rows * right.count + 4)
  const memory = new Float32Array(kernel.memory.buffer)
  memory.set(out.values, firstFloat)
  memory.set(right.values, rightAt)
  memory.set(left.values, leftAt)
  const [rowStride, innerStride] = transpose ? [4, left.width * 4] : [left.width * 4, 4]
  kernel.addProduct(
    leftAt * 4,
    rowStride,
    innerStride,
    rightAt * 4,
    firstFloat * 4,
    rows,
    right.count,
    out.width
  )
  out.values.set(memory.subarray(firstFloat, firstFloat + out.values.length))
  return out
}
