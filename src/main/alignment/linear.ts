import { emptyRows, type Rows } from './rows'

/** The lower factor of a symmetric, positive definite matrix, of which only the lower half is read. */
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

function solveLower(lower: Float64Array, vector: Float64Array): void {
  const size = vector.length
  for (let row = 0; row < size; row++) {
    for (let at = 0; at < row; at++) vector[row] -= lower[row * size + at] * vector[at]
    vector[row] /= lower[row * size + row]
  }
}

function solveUpper(lower: Float64Array, vector: Float64Array): void {
  const size = vector.length
  for (let row = size - 1; row >= 0; row--) {
    for (let at = row + 1; at < size; at++) vector[row] -= lower[at * size + row] * vector[at]
    vector[row] /= lower[row * size + row]
  }
}

/** One row for each output: its weights, then its offset. */
export type AffineMap = Float32Array

export function applyMap(map: AffineMap, { count, width, values }: Rows): Rows {
  const mapped = emptyRows(count, width)
  for (let row = 0; row < count * width; row += width) {
    for (let output = 0; output < width; output++) {
      const weights = output * (width + 1)
      let sum = map[weights + width]
      for (let input = 0; input < width; input++) sum += map[weights + input] * values[row + input]
      mapped.values[row + output] = sum
    }
  }
  return mapped
}

/** Weighted least squares from `inputs` to `outputs`, drawn toward the identity with the weight `stiffness`. */
export function fitMap(
  inputs: Rows,
  outputs: Rows,
  weights: ArrayLike<number>,
  stiffness: number
): AffineMap {
  const { width } = inputs
  const size = width + 1
  const squares = new Float64Array(size * size)
  const products = new Float64Array(width * size)
  const input = new Float64Array(size).fill(1)
  for (let row = 0; row < inputs.count; row++) {
    for (let at = 0; at < width; at++) input[at] = inputs.values[row * width + at]
    for (let first = 0; first < size; first++) {
      const weighted = input[first] * weights[row]
      for (let second = 0; second <= first; second++)
        squares[first * size + second] += weighted * input[second]
      for (let output = 0; output < width; output++) {
        products[output * size + first] += weighted * outputs.values[row * width + output]
      }
    }
  }
  for (let at = 0; at < size; at++) squares[at * size + at] += stiffness
  const lower = cholesky(squares, size)
  for (let output = 0; output < width; output++) {
    const solution = products.subarray(output * size, (output + 1) * size)
    solution[output] += stiffness
    solveLower(lower, solution)
    solveUpper(lower, solution)
  }
  return Float32Array.from(products)
}

/** The map after which plain distances are Mahalanobis distances under this covariance. */
export function whiteningMap(covariance: Float64Array, width: number): AffineMap {
  const lower = cholesky(covariance, width)
  const map = new Float32Array(width * (width + 1))
  for (let input = 0; input < width; input++) {
    const column = new Float64Array(width)
    column[input] = 1
    solveLower(lower, column)
    column.forEach((weight, output) => (map[output * (width + 1) + input] = weight))
  }
  return map
}
