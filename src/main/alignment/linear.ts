import { addProduct } from './kernels'
import { emptyRows, repeatedRow, type Rows } from './rows'

/** The lower factor of a symmetric, positive definite matrix. */
function cholesky(matrix: Float64Array, size: number): Float64Array {
  const lower = new Float64Array(size * size)
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row * size + column]
      for (let at = 0; at < column; at++) rest -= lower[row * size + at] * lower[column * size + at]
      lower[row * size + column] = row === column ? Math.sqrt(rest) : rest / lower[column * size + column]
    }
  }
  return lower
}

/** In place, given the matrix's lower factor. */
function solve(lower: Float64Array, vector: Float64Array): void {
  const size = vector.length
  for (let row = 0; row < size; row++) {
    for (let at = 0; at < row; at++) vector[row] -= lower[row * size + at] * vector[at]
    vector[row] /= lower[row * size + row]
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let at = row + 1; at < size; at++) vector[row] -= lower[at * size + row] * vector[at]
    vector[row] /= lower[row * size + row]
  }
}

/** A row of weights for each input, and then the row of offsets. */
export type AffineMap = Float32Array

export function applyMap(map: AffineMap, rows: Rows): Rows {
  const { count, width } = rows
  const weights = { count: width, width, values: map.subarray(0, width * width) }
  return addProduct(repeatedRow(map.subarray(width * width), count), rows, weights)
}

/** Weighted least squares from `inputs` to `outputs`, drawn toward the identity with the weight `priorWeight`. */
export function fitMap(
  inputs: Rows,
  outputs: Rows,
  weights: readonly number[],
  priorWeight: number
): AffineMap {
  const { count, width } = inputs
  const size = width + 1
  const weighted = emptyRows(count, size)
  const weightedSums = new Float64Array(size)
  for (let row = 0; row < count; row++) {
    for (let at = 0; at < size; at++)
      weightedSums[at] += weighted.values[row * size + at] =
        weights[row] * (at < width ? inputs.values[row * width + at] : 1)
  }
  const [squares, products] = [inputs, outputs].map(
    (rows) => addProduct(emptyRows(size, width), weighted, rows, { transpose: true }).values
  )
  const normal = Float64Array.from({ length: size * size }, (_, at) => {
    const [row, column] = [Math.floor(at / size), at % size]
    return (
      (column < width ? squares[row * width + column] : weightedSums[row]) +
      (row === column ? priorWeight : 0)
    )
  })
  const lower = cholesky(normal, size)
  for (let output = 0; output < width; output++) {
    const column = Float64Array.from(
      { length: size },
      (_, at) => products[at * width + output] + (at === output ? priorWeight : 0)
    )
    solve(lower, column)
    column.forEach((weight, at) => (products[at * width + output] = weight))
  }
  return products
}
