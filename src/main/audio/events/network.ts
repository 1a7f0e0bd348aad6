import { type Scratch, withScratch } from '../kernels'
import type { Features } from './features'
import fitted from './weights.json'

/** Weighs each step with the two that lie `dilation` steps to either side, or with a dilation of 0 by itself. */
interface Layer {
  dilation: number
  /** A row for each output. */
  weights: Float32Array
  biases: number[]
}

let layers: Layer[] | undefined

function decode({ dilation, weights, scales, biases }: (typeof fitted)[number]): Layer {
  const bytes = new Int8Array(Buffer.from(weights, 'base64'))
  const inputs = bytes.length / scales.length
  return {
    dilation,
    biases,
    weights: Float32Array.from(bytes, (byte, at) => byte * scales[Math.floor(at / inputs)])
  }
}

/**
 * A temporal convolutional network: one rectified layer, residual ones that reach ever further, and a linear one.
 * It gives a series of log odds for each of its outputs.
 */
export function runNetwork({ steps, values }: Features): Float32Array[] {
  const [first, ...residual] = (layers ??= fitted.map(decode))
  const last = residual.pop()!
  return withScratch((scratch) => {
    const state = apply(scratch, first, values, steps).map((sum) => Math.max(sum, 0))
    for (const layer of residual) {
      const sums = apply(scratch, layer, state, steps)
      for (let at = 0; at < sums.length; at++) if (sums[at] > 0) state[at] += sums[at]
    }
    const sums = apply(scratch, last, state, steps)
    const count = last.biases.length
    return last.biases.map((_, output) =>
      new Float32Array(steps).map((_, step) => sums[step * count + output])
    )
  })
}

function apply(
  scratch: Scratch,
  { dilation, weights, biases }: Layer,
  values: Float32Array,
  steps: number
): Float32Array {
  const width = values.length / steps
  const offsets = dilation === 0 ? [0] : [-dilation, 0, dilation]
  const { dotProduct } = scratch.dsp
  const row = scratch.floats(offsets.length * width)
  const { byteOffset, byteLength, length } = row
  const address = scratch.addressOf(weights)
  const sums = new Float32Array(steps * biases.length)
  for (let step = 0; step < steps; step++) {
    row.fill(0)
    offsets.forEach((offset, tap) => {
      const from = (step + offset) * width
      if (from >= 0) row.set(values.subarray(from, from + width), tap * width)
    })
    for (let output = 0; output < biases.length; output++)
      sums[step * biases.length + output] =
        biases[output] + dotProduct(byteOffset, address + output * byteLength, length)
  }
  return sums
}
