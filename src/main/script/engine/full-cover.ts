import type { Job } from '../../runtime/job'
import { Diver } from './dive'
import { relax, type Relaxation } from './lagrangian'
import { holderCounts, type Matrix, numberedByColumn, pickColumns, remainderOf, shortlist } from './matrix'

export interface Cover {
  columns: number[]
  /** Proven: no cover costs less. */
  bound: number
}

const searchDepth = 5

/** Covers every key at nearly the least cost: the phones, plus `sentenceCharge` for each sentence. */
export function coverFully(matrix: Matrix, sentenceCharge: number, job: Job): Cover {
  const { forced, rest, relaxation, bound } = analyse(matrix, sentenceCharge, job)
  const core = pickColumns(rest, [...shortlist(rest, relaxation.reducedCosts, searchDepth)])
  const found = new Diver(core, sentenceCharge, relaxation.prices, job).findCover(wholeBound(relaxation))
  return { columns: [...forced, ...found.map((column) => core.sentences[column])], bound }
}

/** A proven lower bound on the phones of any cover. */
export function fewestPhones(matrix: Matrix, job: Job): number {
  return analyse(matrix, 0, job).bound
}

interface Analysis {
  /** Columns that alone hold some key, and so are in every cover. */
  forced: number[]
  rest: Matrix
  relaxation: Relaxation
  bound: number
}

function analyse(matrix: Matrix, sentenceCharge: number, job: Job): Analysis {
  const { columnCount, starts, keys, phones } = matrix
  const holders = holderCounts(matrix)
  const forced: number[] = []
  for (let column = 0; column < columnCount; column++) {
    let at = starts[column]
    while (at < starts[column + 1] && holders[keys[at]] > 1) at++
    if (at < starts[column + 1]) forced.push(column)
  }
  const numbered = numberedByColumn(matrix)
  const rest = forced.length > 0 ? remainderOf(numbered, forced) : numbered
  const relaxation = relax(rest, sentenceCharge, job)
  const forcedCost = forced.reduce((sum, column) => sum + phones[column] + sentenceCharge, 0)
  return { forced, rest, relaxation, bound: forcedCost + wholeBound(relaxation) }
}

/** Costs are whole numbers, so a bound can be rounded up, once rounding errors are allowed for. */
function wholeBound({ bound }: Relaxation): number {
  return Math.max(0, Math.ceil(bound - 1e-6))
}
