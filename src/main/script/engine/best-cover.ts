import type { Job } from '../../runtime/job'
import { type Annealed, Annealer, type Budget, costsWithin } from './anneal'
import { coverFully } from './full-cover'
import { columnValues, holderCounts, keysIn, type Matrix, pickColumns, shortlist } from './matrix'

export interface BestCover {
  sentences: number[]
  /** The proven fewest phones that cover every key, when these sentences do and it was worked out. */
  lowerBound?: number
}

const rounds = 3
const shortlistDepth = 8
/** With more than this share of the keys left uncovered, a full cover is too far off to be worth working out. */
const nearlyFull = 0.12
/** In phones: so dear that a cover saves sentences first, and phones only then. */
const dearSentence = 1000
/** What is left of a key's price for each column that holds it. */
const priceDecay = 0.35

/** Every key in the fewest phones if the budget allows, and otherwise as many keys as it does allow. */
export function coverBest(matrix: Matrix, budget: Budget, job: Job): BestCover {
  const isLimited = budget.sentences < Infinity || budget.phones < Infinity
  const search = (start: number[], prices: Float64Array): Annealed =>
    improve(matrix, budget, start, prices, job)
  const sentencesOf = (columns: number[]): number[] => columns.map((column) => matrix.sentences[column])
  const fits = (columns: number[]): boolean =>
    columns.length <= budget.sentences &&
    columns.reduce((sum, column) => sum + matrix.phones[column], 0) <= budget.phones

  let best = isLimited ? search([], startingPrices(matrix, budget)) : undefined
  if (!best || best.uncovered <= nearlyFull * matrix.keyCount) {
    const shortest = coverFully(matrix, 0, job)
    if (!best || fits(shortest.columns))
      return { sentences: sentencesOf(shortest.columns), lowerBound: shortest.bound }
    const full = shortest.columns.length > budget.sentences ? coverFully(matrix, dearSentence, job) : shortest
    if (fits(full.columns)) return { sentences: sentencesOf(full.columns), lowerBound: shortest.bound }
    const trimmed = search(full.columns, scarcity(matrix, full.columns))
    if (trimmed.uncovered < best.uncovered) best = trimmed
  }
  for (let round = 1; round < rounds && best.uncovered > 0; round++) {
    best = search(best.columns, scarcity(matrix, best.columns))
  }
  return { sentences: sentencesOf(best.columns) }
}

/** Anneals among `start` and the columns that are the best value at these prices. */
function improve(matrix: Matrix, budget: Budget, start: number[], prices: Float64Array, job: Job): Annealed {
  job.throwIfCancelled()
  const costs = costsWithin(matrix, budget)
  const ranks = columnValues(matrix, prices).map((value, column) => -value / costs[column])
  const core = [...new Set([...start, ...shortlist(matrix, ranks, shortlistDepth)])]
  const found = new Annealer(pickColumns(matrix, core), budget).run(start.length, job)
  return { ...found, columns: found.columns.map((column) => core[column]) }
}

/** About the chance that spending the budget at random would miss each key. */
function startingPrices(matrix: Matrix, budget: Budget): Float64Array {
  const allPhones = matrix.phones.reduce((sum, phones) => sum + phones, 0)
  const share = Math.min(budget.sentences / matrix.columnCount, budget.phones / allPhones, 1)
  return Float64Array.from(holderCounts(matrix), (holders) => 1 / (1 + holders * share))
}

/** High for the keys that these columns lack or barely have. */
function scarcity(matrix: Matrix, columns: readonly number[]): Float64Array {
  const prices = new Float64Array(matrix.keyCount).fill(1)
  for (const column of columns) for (const key of keysIn(matrix, column)) prices[key] *= priceDecay
  return prices
}
