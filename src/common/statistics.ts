export function sumOf(values: Iterable<number>): number {
  let sum = 0
  for (const value of values) sum += value
  return sum
}

export function sumBy<T>(items: Iterable<T>, valueOf: (item: T) => number): number {
  let sum = 0
  for (const item of items) sum += valueOf(item)
  return sum
}

/** Zero for an empty stretch. */
export function meanOf(values: Float32Array, from = 0, to = values.length): number {
  let sum = 0
  for (let index = from; index < to; index++) sum += values[index]
  return to > from ? sum / (to - from) : 0
}

/** The mean of each run of `width` values. */
export function movingMean(values: Float32Array, width: number): Float32Array {
  return new Float32Array(Math.max(0, values.length - width + 1)).map((_, at) =>
    meanOf(values, at, at + width)
  )
}

/** The value that `share` of the sorted values lie below. */
export function quantileOfSorted(sorted: ArrayLike<number>, share: number): number {
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))]
}

/** Of an even count, the mean of the middle two. */
export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort()
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** Always one of the values: of an even count, the higher of the middle two. */
export function upperMedian(values: ArrayLike<number>): number {
  return quantileOfSorted(Float64Array.from(values).sort(), 0.5)
}

/** How often each value occurs, in the order of first occurrence. */
export function occurrences<T>(values: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return counts
}
