import type { Job } from '../../runtime/job'
import { Choice } from './choice'
import { costsOf, relax, type Relaxation } from './lagrangian'
import { holderCounts, type Matrix, pickColumns, remainderOf, shortlist } from './matrix'
import { Moves } from './moves'

export interface Cover {
  sentences: number[]
  /** Proven: no cover costs less. */
  bound: number
}

const searchDepth = Number(process.env.D ?? 5)
const workPerEntry = 20_000
const maxWork = Number(process.env.W ?? 2.5e8)

/** Covers every key at nearly the least cost: the phones, plus `sentenceCharge` for each sentence. */
export function coverFully(matrix: Matrix, sentenceCharge: number, job: Job): Cover {
  const { forced, rest, relaxation, bound } = analyse(matrix, sentenceCharge, job)
  const core = pickColumns(rest, [...shortlist(rest, relaxation.reducedCosts, searchDepth)])
  const found = search(core, sentenceCharge, relaxation, job)
  return { sentences: [...forced, ...found.map((column) => core.sentences[column])], bound }
}

/** A proven lower bound on the phones of any cover. */
export function fewestPhones(matrix: Matrix, job: Job): number {
  return analyse(matrix, 0, job).bound
}

interface Analysis {
  /** Sentences that alone hold some key, and so are in every cover. */
  forced: number[]
  rest: Matrix
  relaxation: Relaxation
  bound: number
}

function analyse(matrix: Matrix, sentenceCharge: number, job: Job): Analysis {
  const { columnCount, starts, keys, sentences, phones } = matrix
  const holders = holderCounts(matrix)
  const columns: number[] = []
  for (let column = 0; column < columnCount; column++) {
    let at = starts[column]
    while (at < starts[column + 1] && holders[keys[at]] > 1) at++
    if (at < starts[column + 1]) columns.push(column)
  }
  const rest = columns.length > 0 ? remainderOf(matrix, columns) : matrix
  const relaxation = relax(rest, sentenceCharge, job)
  const forcedCost = columns.reduce((sum, column) => sum + phones[column] + sentenceCharge, 0)
  const forced = columns.map((column) => sentences[column])
  return { forced, rest, relaxation, bound: forcedCost + wholeBound(relaxation) }
}

/** Costs are whole numbers, so a bound can be rounded up, once rounding errors are allowed for. */
function wholeBound({ bound }: Relaxation): number {
  return Math.max(0, Math.ceil(bound - 1e-6))
}

/**
 * Row weighting local search (Gao, Yao, Weise and Li, 2015): stay cheaper than the best cover so far, and
 * trade columns until everything is covered again. The weights start from the Lagrangian prices.
 */
function search(core: Matrix, sentenceCharge: number, relaxation: Relaxation, job: Job): number[] {
  const costs = costsOf(core, sentenceCharge)
  const scale = Number(process.env.S ?? 1000) / (costs.reduce((sum, cost) => sum + cost, 0) / costs.length)
  const choice = new Choice(
    core,
    relaxation.prices.map((price) => 1 + Math.round(price * scale))
  )
  const moves = new Moves(choice, costs)
  const cost = (): number => choice.phones + sentenceCharge * choice.chosen.size
  const workLimit = Math.min(maxWork, workPerEntry * core.keys.length)
  const bound = wholeBound(relaxation)
  moves.fillGreedily()
  let best: number[] = []
  let bestCost = Infinity
  for (let step = 0; ; step++) {
    if (choice.uncovered.size === 0) {
      moves.prune()
      best = choice.chosen.toArray()
      bestCost = cost()
      if (bestCost <= bound) return best
    }
    if (choice.work > workLimit) return best
    if (step % 4096 === 0) job.throwIfCancelled()
    const added = choice.uncovered.size > 0 ? moves.addForRandomKey(Number(TB)) : -1
    while (cost() >= bestCost) moves.dropWeakest(added)
    choice.stressUncovered()
  }
}
const TB = Number(process.env.T ?? 3)
