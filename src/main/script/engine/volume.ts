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
  stepSize: number
  /** The weight of the newest subgradient in the running mean. */
  newestWeight: number
}

/** The bound that a step aims for lies this share of the prices' sum above the present one. */
const targetGapShare = 0.05
const flatDirection = 1e-9
/** Steps grow while they raise the bound, and shrink after each few that do not. */
const stepping = { growth: 1.1, largest: 2, shrinkage: 0.66, missesPerShrink: 5 }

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

  const targetGap = targetGapShare * start.reduce((sum, price) => sum + price, 1)
  let bound = tryPrices(1)
  let { stepSize } = schedule
  for (let step = 0, misses = 0; step < schedule.steps; step++) {
    let squares = 0
    for (let key = 0; key < keyCount; key++) {
      if (prices[key] > 0 || direction[key] > 0) squares += direction[key] ** 2
    }
    if (squares < flatDirection) break
    const stride = (stepSize * targetGap) / squares
    for (let key = 0; key < keyCount; key++) trial[key] = Math.max(0, prices[key] + stride * direction[key])
    const trialBound = tryPrices(schedule.newestWeight)
    if (trialBound > bound) {
      bound = trialBound
      prices.set(trial)
      stepSize = Math.min(stepping.largest, stepSize * stepping.growth)
      misses = 0
    } else {
      misses++
      if (misses % stepping.missesPerShrink === 0) stepSize *= stepping.shrinkage
    }
  }
  return { bound, prices, shares }
}
