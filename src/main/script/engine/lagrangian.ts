import type { Job } from '../../runtime/job'
import { columnValues, type Matrix, pickColumns, shortlist } from './matrix'

/** What a column costs: its phones, plus a charge for being a sentence at all. */
export function costsOf(matrix: Matrix, sentenceCharge: number): Float64Array {
  return Float64Array.from(matrix.phones).map((phones) => phones + sentenceCharge)
}

export interface Relaxation {
  /** No cover costs less than this. */
  bound: number
  /** The Lagrange multiplier of each key. */
  prices: Float64Array
  /** By column: its cost less the prices of its keys. Good covers are made of the lowest. */
  reducedCosts: Float64Array
}

const maxRounds = 14
const stepsPerRound = 250
const shortlistDepth = 4
const settled = 1e-4

/**
 * Prices the keys. For any prices, their sum plus every negative reduced cost is a lower bound on the cost of a
 * cover. The prices are raised on a core of promising columns and then tried on all of them, as in Caprara,
 * Fischetti and Toth, "A heuristic method for the set covering problem" (1999).
 */
export function relax(matrix: Matrix, sentenceCharge: number, job: Job): Relaxation {
  const costs = costsOf(matrix, sentenceCharge)
  const core = new Set<number>()
  let latest = evaluate(matrix, costs, startingPrices(matrix, costs))
  let best = latest
  for (let round = 0; round < maxRounds; round++) {
    job.throwIfCancelled()
    for (const column of shortlist(matrix, latest.reducedCosts, shortlistDepth)) core.add(column)
    const coreMatrix = pickColumns(matrix, [...core])
    const raised = ascend(coreMatrix, costsOf(coreMatrix, sentenceCharge), latest.prices, round)
    latest = evaluate(matrix, costs, raised.prices)
    const isSettled = raised.bound - best.bound < settled * raised.bound
    if (latest.bound > best.bound) best = latest
    if (isSettled && round >= 3) break
  }
  return best
}

/** Each key at the lowest cost per key of any column that holds it, so that no reduced cost is negative. */
function startingPrices({ keyCount, columnCount, starts, keys }: Matrix, costs: Float64Array): Float64Array {
  const prices = new Float64Array(keyCount).fill(Infinity)
  for (let column = 0; column < columnCount; column++) {
    const end = starts[column + 1]
    const share = costs[column] / (end - starts[column])
    for (let at = starts[column]; at < end; at++) if (share < prices[keys[at]]) prices[keys[at]] = share
  }
  return prices
}

function evaluate(matrix: Matrix, costs: Float64Array, prices: Float64Array): Relaxation {
  const reducedCosts = columnValues(matrix, prices)
  let bound = prices.reduce((sum, price) => sum + price, 0)
  for (let column = 0; column < matrix.columnCount; column++) {
    reducedCosts[column] = costs[column] - reducedCosts[column]
    if (reducedCosts[column] < 0) bound += reducedCosts[column]
  }
  return { bound, prices, reducedCosts }
}

/** Returns the bound at these prices, and writes how far each key is from being covered exactly once. */
function subgradient(matrix: Matrix, costs: Float64Array, prices: Float64Array, slack: Float64Array): number {
  const { keyCount, columnCount, starts, keys } = matrix
  let bound = 0
  for (let key = 0; key < keyCount; key++) bound += prices[key]
  slack.fill(1)
  for (let column = 0; column < columnCount; column++) {
    const end = starts[column + 1]
    let reduced = costs[column]
    for (let at = starts[column]; at < end; at++) reduced -= prices[keys[at]]
    if (reduced >= 0) continue
    bound += reduced
    for (let at = starts[column]; at < end; at++) slack[keys[at]]--
  }
  return bound
}

/** Barahona and Anbil's volume algorithm: steps from the best prices along a running mean of subgradients. */
function ascend(
  matrix: Matrix,
  costs: Float64Array,
  start: Float64Array,
  round: number
): Pick<Relaxation, 'bound' | 'prices'> {
  const { keyCount } = matrix
  const prices = start.slice()
  const trial = new Float64Array(keyCount)
  const slack = new Float64Array(keyCount)
  let bound = subgradient(matrix, costs, prices, slack)
  const direction = slack.slice()
  const reach =
    0.05 *
    Math.max(
      bound,
      start.reduce((sum, price) => sum + price, 0)
    )
  const freshness = Math.max(0.02, 0.1 * 0.75 ** round)
  let pace = Math.max(0.002, 0.5 ** round)
  for (let step = 0, misses = 0; step < stepsPerRound; step++) {
    let squares = 0
    for (let key = 0; key < keyCount; key++) {
      if (prices[key] > 0 || direction[key] > 0) squares += direction[key] ** 2
    }
    if (squares < 1e-9) break
    const stride = (pace * reach) / squares
    for (let key = 0; key < keyCount; key++) trial[key] = Math.max(0, prices[key] + stride * direction[key])
    const trialBound = subgradient(matrix, costs, trial, slack)
    for (let key = 0; key < keyCount; key++) direction[key] += freshness * (slack[key] - direction[key])
    if (trialBound > bound) {
      bound = trialBound
      prices.set(trial)
      pace = Math.min(2, pace * 1.1)
      misses = 0
    } else if (++misses % 5 === 0) pace *= 0.66
  }
  return { bound, prices }
}
