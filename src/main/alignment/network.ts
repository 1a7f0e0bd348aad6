import { clamp } from '../../common/clamp'
import { addProduct } from './kernels'
import { emptyRows, repeatedRow, type Rows, rowsBetween } from './rows'

export const featureCount = 32

/** One layer of a time-delay neural network. */
export interface Layer {
  /** The steps that it reads, relative to its own. */
  offsets: number[]
  /** A row for each input at each offset, and a column for each output. */
  weights: Rows
  biases: Float32Array
}

/** Bounds the memory that a long recording takes. */
const stepsAtOnce = 1000

/** Each row with its neighbours beside it. The first and last rows stand in for those beyond them. */
export function spliced({ count, width, values }: Rows, offsets: readonly number[], stride = 1): Rows {
  const rows = emptyRows(Math.ceil(count / stride), width * offsets.length)
  for (let row = 0; row < rows.count; row++) {
    for (let at = 0; at < offsets.length; at++) {
      const from = clamp(row * stride + offsets[at], 0, count - 1) * width
      rows.values.set(values.subarray(from, from + width), row * rows.width + at * width)
    }
  }
  return rows
}

/** `input` is spliced already. */
export function applyLayer({ weights, biases }: Layer, input: Rows, isRectified: boolean): Rows {
  const output = addProduct(repeatedRow(biases, input.count), input, weights)
  const { values } = output
  if (isRectified)
    for (let at = 0; at < values.length; at++) values[at] = (values[at] + Math.abs(values[at])) / 2
  return output
}

/** The features of each step. Their squared distance from a phone state's mean is minus its log likelihood. */
export function featuresOf(layers: readonly Layer[], logSpectra: Rows): Rows {
  const reach = layers.reduce((sum, { offsets }) => sum + offsets.at(-1)!, 0)
  const features = emptyRows(logSpectra.count, featureCount)
  for (let start = 0; start < features.count; start += stepsAtOnce) {
    const end = Math.min(start + stepsAtOnce, features.count)
    const first = Math.max(start - reach, 0)
    let rows = rowsBetween(logSpectra, first, Math.min(end + reach, features.count))
    for (const layer of layers)
      rows = applyLayer(layer, spliced(rows, layer.offsets), layer !== layers.at(-1))
    features.values.set(rowsBetween(rows, start - first, end - first).values, start * featureCount)
  }
  return features
}
