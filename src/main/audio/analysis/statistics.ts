export function meanOf(values: Float32Array, from = 0, to = values.length): number {
  let sum = 0
  for (let index = from; index < to; index++) sum += values[index]
  return to > from ? sum / (to - from) : 0
}

/** The value that `share` of the sorted values lie below. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))]
}

export function medianOf(values: Float32Array): number {
  return quantile(values.slice().sort(), 0.5)
}

/** The mean of each run of `width` values. */
export function movingMean(values: Float32Array, width: number): Float32Array {
  return new Float32Array(Math.max(0, values.length - width + 1)).map((_, at) => meanOf(values, at, at + width))
}

export function dbToPower(decibels: number): number {
  return 10 ** (decibels / 10)
}
