import { seededRandom } from '../../../common/random'
import type { Job } from '../../runtime/job'
import { Choice } from './choice'
import { LazyQueue } from './lazy-queue'
import type { Matrix } from './matrix'

/** `Infinity` where there is no limit. */
export interface Budget {
  sentences: number
  phones: number
}

/** The share of the budget that each column uses up, by whichever limit it strains more. */
export function costsWithin(matrix: Matrix, budget: Budget): Float64Array {
  return new Float64Array(matrix.phones).map((phones) =>
    Math.max(phones / budget.phones, 1 / budget.sentences)
  )
}

export interface Annealed {
  columns: number[]
  uncovered: number
  phones: number
}

/** In keys: a move that loses this many is taken about one time in three. */
const stepsPerCancelCheck = 4096
const firstTemperature = 0.7
const lastTemperature = 0.15
/** Steps for which a dropped column is not added again. */
const tabuSteps = 3
/** With more chosen columns than this, the one to drop is the best of a sample. */
const dropSample = 400
const workPerEntry = 2000
const maxWork = 5e7

/** Simulated annealing for the most keys within a budget. A move adds a column, and drops others to pay for it. */
export class Annealer {
  private readonly choice: Choice
  private readonly costs: Float64Array
  private readonly movedAt: Int32Array
  private readonly random = seededRandom(1)
  private step = tabuSteps

  constructor(
    private readonly core: Matrix,
    private readonly budget: Budget
  ) {
    this.choice = new Choice(core)
    this.costs = costsWithin(core, budget)
    this.movedAt = new Int32Array(core.columnCount)
  }

  /** Starts from the first `startCount` columns, which need not fit. */
  run(startCount: number, job: Job): Annealed {
    const { choice } = this
    for (let column = 0; column < startCount; column++) choice.add(column)
    this.dropToFit()
    this.fillGreedily()
    const keysPerPhone = this.worthOfSparePhones()
    const loss = (): number => choice.uncovered.size + choice.phones * keysPerPhone
    const workLimit = Math.min(maxWork, workPerEntry * this.core.keys.length)
    let best = this.snapshot()
    for (choice.work = 0; choice.work < workLimit && choice.uncovered.size > 0;) {
      this.step++
      if (this.step % stepsPerCancelCheck === 0) job.throwIfCancelled()
      const temperature = firstTemperature + ((lastTemperature - firstTemperature) * choice.work) / workLimit
      const before = loss()
      const added = this.addForRandomKey()
      const dropped = this.dropToFit(added)
      if (loss() - before > -temperature * Math.log(this.random())) {
        for (const column of dropped) choice.add(column)
        choice.drop(added)
      } else if (this.beats(best)) best = this.snapshot()
    }
    return best
  }

  private snapshot(): Annealed {
    const { chosen, uncovered, phones } = this.choice
    return { columns: chosen.toArray(), uncovered: uncovered.size, phones }
  }

  private beats(other: Annealed): boolean {
    const { uncovered, phones } = this.choice
    return uncovered.size < other.uncovered || (uncovered.size === other.uncovered && phones < other.phones)
  }

  /** Phones left unspent can later buy about as much as the weakest choice does. */
  private worthOfSparePhones(): number {
    if (this.budget.phones === Infinity) return 0
    const { chosen, worth } = this.choice
    const ratios = chosen.toArray().map((column) => worth[column] / this.core.phones[column])
    return ratios.reduce((lowest, ratio) => Math.min(lowest, ratio), 1)
  }

  private fillGreedily(): void {
    const { choice, costs, budget, core } = this
    const isChosen = new Set(choice.chosen.toArray())
    const queue = new LazyQueue(
      [...costs.keys()].filter((column) => !isChosen.has(column)),
      (column) =>
        choice.phones + core.phones[column] > budget.phones ? 0 : choice.worth[column] / costs[column]
    )
    while (choice.chosen.size < budget.sentences) {
      const next = queue.take()
      if (!next || next.score === 0) return
      choice.add(next.item)
    }
  }

  /** Covers a random uncovered key with its best column. The one left alone longest wins a tie. */
  private addForRandomKey(): number {
    const { choice, costs, movedAt, step } = this
    const { uncovered, holders, holderStarts, worth } = choice
    const key = uncovered.items[Math.floor(this.random() * uncovered.size)]
    let best = holders[holderStarts[key]]
    let bestRatio = -1
    for (let at = holderStarts[key]; at < holderStarts[key + 1]; at++) {
      const column = holders[at]
      const ratio = step - movedAt[column] <= tabuSteps ? 0 : worth[column] / costs[column]
      if (ratio < bestRatio || (ratio === bestRatio && movedAt[column] >= movedAt[best])) continue
      best = column
      bestRatio = ratio
    }
    choice.add(best)
    movedAt[best] = step
    return best
  }

  private dropToFit(spared = -1): number[] {
    const { choice, budget } = this
    const dropped: number[] = []
    while (choice.chosen.size > budget.sentences || choice.phones > budget.phones) {
      const column = this.weakest(spared)
      choice.drop(column)
      this.movedAt[column] = this.step
      dropped.push(column)
    }
    return dropped
  }

  /** The chosen column that would be missed least for its cost, and `spared` only when it is the last. */
  private weakest(spared: number): number {
    const { choice, costs, movedAt } = this
    const { chosen, worth } = choice
    const count = Math.min(chosen.size, dropSample)
    let at = count < chosen.size ? Math.floor(this.random() * chosen.size) : 0
    let best = spared
    let bestRatio = Infinity
    for (let seen = 0; seen < count; seen++, at = at + 1 === chosen.size ? 0 : at + 1) {
      const column = chosen.items[at]
      const ratio = worth[column] / costs[column]
      if (ratio > bestRatio || column === spared) continue
      if (ratio === bestRatio && movedAt[column] >= movedAt[best]) continue
      best = column
      bestRatio = ratio
    }
    choice.work += count
    return best
  }
}
