import type { Job } from '../../runtime/job'
import { columnValues, type Matrix, pickColumns, shortlist } from './matrix'
import { ascend } from './volume'

/** What a column costs: its phones, plus a charge for being a sentence at all. */
export function costsOf(matrix: Matrix, sentenceCharge: number): Float64Array {
  return new Float64Array(matrix.phones).map((phones) => phones + sentenceCharge)
}

export interface Relaxation {
  /** No cover costs less than this. */
  bound: number
  /** The Lagrange multiplier of each key. */
  prices: Float64Array
  /** By column: its cost less the prices of its keys. Good covers are made of the lowest. */
  reducedCosts: Float64Array
}

const minRounds = 4
const maxRounds = 14
const stepsPerRound = 250
const shortlistDepth = 4
const settledShare = 1e-4
/** Each round starts from better prices, so it takes shorter steps along a steadier mean. */
const stepSizes = { first: 1, decay: 0.5, least: 0.002 }
const newestWeights = { first: 0.1, decay: 0.75, least: 0.02 }

const decayed = ({ first, decay, least }: typeof stepSizes, round: number): number =>
  Math.max(least, first * decay ** round)

/**
 * Prices the keys. For any prices, their sum plus every negative reduced cost is a lower bound on the cost of a
 * cover. The prices are raised on a core of promising columns and then tried on all of them, as in Caprara,
 * Fischetti and Toth's heuristic for set covering.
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
    const raised = ascend(coreMatrix, costsOf(coreMatrix, sentenceCharge), latest.prices, {
      steps: stepsPerRound,
      stepSize: decayed(stepSizes, round),
      newestWeight: decayed(newestWeights, round)
    })
    latest = evaluate(matrix, costs, raised.prices)
    const isSettled = raised.bound - best.bound < settledShare * raised.bound
    if (latest.bound > best.bound) best = latest
    if (isSettled && round + 1 >= minRounds) break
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
