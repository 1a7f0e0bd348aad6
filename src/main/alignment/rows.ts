import { quantileOfSorted, sumBy } from '../../common/statistics'

/** A matrix, stored one row after another. In this folder a row is a step of 10 ms or a state of a phone. */
export interface Rows {
  readonly count: number
  readonly width: number
  readonly values: Float32Array
}

export function emptyRows(count: number, width: number): Rows {
  return { count, width, values: new Float32Array(count * width) }
}

/** A view, not a copy. */
export function rowOf({ width, values }: Rows, row: number): Float32Array {
  return values.subarray(row * width, (row + 1) * width)
}

/** A view, not a copy. */
export function rowsBetween({ width, values }: Rows, start: number, end: number): Rows {
  return { count: end - start, width, values: values.subarray(start * width, end * width) }
}

export function joinRows(parts: readonly Rows[]): Rows {
  const joined = emptyRows(
    sumBy(parts, ({ count }) => count),
    parts[0].width
  )
  let at = 0
  for (const { values } of parts) {
    joined.values.set(values, at)
    at += values.length
  }
  return joined
}

export function reversedRows(rows: Rows): Rows {
  const reversed = emptyRows(rows.count, rows.width)
  for (let row = 0; row < rows.count; row++)
    reversed.values.set(rowOf(rows, row), (rows.count - 1 - row) * rows.width)
  return reversed
}

/** The mean of all rows, or of those that `include` picks. */
export function meanRow({ count, width, values }: Rows, include?: (row: number) => boolean): Float32Array {
  const mean = new Float32Array(width)
  let included = 0
  for (let row = 0; row < count; row++) {
    if (include && !include(row)) continue
    included++
    for (let at = 0; at < width; at++) mean[at] += values[row * width + at]
  }
  for (let at = 0; at < width; at++) mean[at] /= included || 1
  return mean
}

/** The value that this share of the values lies below. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return quantileOfSorted(Float32Array.from(values).sort(), share)
}

/** `count` copies of a row. */
export function repeatedRow(row: Float32Array, count: number): Rows {
  const rows = emptyRows(count, row.length)
  for (let at = 0; at < count; at++) rows.values.set(row, at * row.length)
  return rows
}
