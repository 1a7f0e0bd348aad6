import type { Matrix } from './matrix'

export interface Ascent {
  bound: number
  prices: Float64Array
  /** By column, from 0 to 1: an estimate of how much of it the best fractional cover takes. */
  shares: Float64Array
}

export interface Schedule {
  steps: number
  /** The first step's length: about 1 from rough prices, much less from good ones. */
  pace: number
  /** The weight of the newest subgradient in the running mean. */
  freshness: number
}

/** Raises the Lagrangian bound by Barahona and Anbil's volume algorithm, which steps along a mean of subgradients. */
export function ascend(matrix: Matrix, costs: Float64Array, start: Float64Array, schedule: Schedule): Ascent {
  const { keyCount, columnCount, starts, keys } = matrix
  const prices = start.slice()
  const trial = start.slice()
  const direction = new Float64Array(keyCount)
  const shares = new Float64Array(columnCount)

  /** Returns the bound at the trial prices, and blends what they buy into the running means. */
  function tryPrices(weight: number): number {
    let total = 0
    for (let key = 0; key < keyCount; key++) {
      total += trial[key]
      direction[key] += weight * (1 - direction[key])
    }
    for (let column = 0; column < columnCount; column++) {
      const end = starts[column + 1]
      let reduced = costs[column]
      for (let at = starts[column]; at < end; at++) reduced -= trial[keys[at]]
      shares[column] *= 1 - weight
      if (reduced >= 0) continue
      total += reduced
      shares[column] += weight
      for (let at = starts[column]; at < end; at++) direction[keys[at]] -= weight
    }
    return total
  }

  const reach = 0.05 * start.reduce((sum, price) => sum + price, 1)
  let bound = tryPrices(1)
  let { pace } = schedule
  for (let step = 0, misses = 0; step < schedule.steps; step++) {
    let squares = 0
    for (let key = 0; key < keyCount; key++) {
      if (prices[key] > 0 || direction[key] > 0) squares += direction[key] ** 2
    }
    if (squares < 1e-9) break
    const stride = (pace * reach) / squares
    for (let key = 0; key < keyCount; key++) trial[key] = Math.max(0, prices[key] + stride * direction[key])
    const trialBound = tryPrices(schedule.freshness)
    if (trialBound > bound) {
      bound = trialBound
      prices.set(trial)
      pace = Math.min(2, pace * 1.1)
      misses = 0
    } else if (++misses % 5 === 0) pace *= 0.66
  }
  return { bound, prices, shares }
}
