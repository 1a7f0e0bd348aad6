import type { Job } from '../../runtime/job'
import { Choice } from './choice'
import { columnValues, holderCounts, keysIn, type Matrix, pickColumns, shortlist } from './matrix'
import { Moves } from './moves'

/** `Infinity` where there is no limit. */
export interface Budget {
  sentences: number
  phones: number
}

export interface PartialCover {
  sentences: number[]
  uncovered: number
}

const rounds = Number(process.env.R ?? 5)
const shortlistDepth = Number(process.env.D ?? 4)
const workPerEntry = 2000
const maxWorkPerRound = Number(process.env.W ?? 5e7)

/**
 * Covers as many keys as the budget allows. Each round shortlists the columns that hold most of what the last
 * answer lacks or barely has, and anneals among them.
 */
export function coverMost(matrix: Matrix, budget: Budget, job: Job): PartialCover {
  const costs = costsWithin(matrix, budget)
  let prices = startingPrices(matrix, budget)
  let columns: number[] = []
  let uncovered = matrix.keyCount
  for (let round = 0; round < rounds && uncovered > 0; round++) {
    job.throwIfCancelled()
    const ranks = columnValues(matrix, prices).map((value, column) => -value / costs[column])
    const core = [...new Set([...columns, ...shortlist(matrix, ranks, shortlistDepth)])]
    const found = anneal(pickColumns(matrix, core), columns.length, budget, job)
    columns = found.columns.map((column) => core[column])
    uncovered = found.uncovered
    prices = scarcity(matrix, columns)
    if (process.env.V) console.log(round, core.length, matrix.keyCount - uncovered)
  }
  return { sentences: columns.map((column) => matrix.sentences[column]), uncovered }
}

/** The share of the budget that each column uses up, by whichever limit it strains more. */
function costsWithin(matrix: Matrix, budget: Budget): Float64Array {
  return Float64Array.from(matrix.phones).map((phones) =>
    Math.max(phones / budget.phones, 1 / budget.sentences)
  )
}

/** The chance that sentences picked at random, a few times the budget of them, would miss each key. */
function startingPrices(matrix: Matrix, budget: Budget): Float64Array {
  const allPhones = matrix.phones.reduce((sum, phones) => sum + phones, 0)
  const share = Math.min(budget.sentences / matrix.columnCount, budget.phones / allPhones, 1)
  return Float64Array.from(holderCounts(matrix), (holders) => 1 / (1 + holders * share))
}

function scarcity(matrix: Matrix, columns: readonly number[]): Float64Array {
  const prices = new Float64Array(matrix.keyCount).fill(1)
  for (const column of columns)
    for (const key of keysIn(matrix, column)) prices[key] *= Number(process.env.P ?? 0.4)
  return prices
}

/** Simulated annealing, from the first `startCount` columns. A move adds a column and drops others to pay for it. */
function anneal(
  core: Matrix,
  startCount: number,
  budget: Budget,
  job: Job
): { columns: number[]; uncovered: number } {
  const choice = new Choice(core, new Float64Array(core.keyCount).fill(1))
  const { chosen, uncovered } = choice
  const moves = new Moves(choice, costsWithin(core, budget))
  const fits = (column: number): boolean =>
    chosen.size < budget.sentences && choice.phones + core.phones[column] <= budget.phones
  for (let column = 0; column < startCount; column++) choice.add(column)
  moves.fillGreedily(fits)
  moves.prune()
  moves.fillGreedily(fits)
  let best = { columns: chosen.toArray(), uncovered: uncovered.size, phones: choice.phones }
  const workLimit = Math.min(maxWorkPerRound, workPerEntry * core.keys.length)
  choice.work = 0
  for (let step = 0; choice.work < workLimit && uncovered.size > 0; step++) {
    if (step % 4096 === 0) job.throwIfCancelled()
    const temperature = TT * (1 - (0.7 * choice.work) / workLimit)
    const before = uncovered.size + (budget.phones < Infinity ? choice.phones * rate() : 0)
    const added = moves.addForRandomKey(TB)
    const dropped: number[] = []
    while (chosen.size > budget.sentences || choice.phones > budget.phones)
      dropped.push(moves.dropWeakest(added))
    const after = uncovered.size + (budget.phones < Infinity ? choice.phones * rate() : 0)
    if (after - before > -temperature * Math.log(moves.random())) {
      for (const column of dropped) choice.add(column)
      choice.drop(added)
    } else if (
      uncovered.size < best.uncovered ||
      (uncovered.size === best.uncovered && choice.phones < best.phones)
    ) {
      best = { columns: chosen.toArray(), uncovered: uncovered.size, phones: choice.phones }
    }
  }
  return best
  function rate(): number {
    return RT
  }
}
const TT = Number(process.env.TT ?? 0.4),
  TB = Number(process.env.T ?? 3),
  RT = Number(process.env.RT ?? 0.05)
