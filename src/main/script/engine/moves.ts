import { seededRandom } from '../../../common/random'
import type { Choice } from './choice'
import { LazyQueue } from './lazy-queue'

/** With more chosen columns than this, the one to drop is the best of a sample. */
const dropSample = 400

/** The moves of a local search. Worth is weighed against cost, and the column left alone longest wins a tie. */
export class Moves {
  readonly random = seededRandom(1)
  private readonly movedAt: Int32Array
  private step = 0

  constructor(
    private readonly choice: Choice,
    private readonly costs: Float64Array
  ) {
    this.movedAt = new Int32Array(costs.length).fill(-1000)
  }

  /** Adds the best column that `fits` until none of them gains anything. */
  fillGreedily(fits: (column: number) => boolean = () => true): void {
    const { choice, costs } = this
    const isChosen = new Set(choice.chosen.toArray())
    const others = [...costs.keys()].filter((column) => !isChosen.has(column))
    const queue = new LazyQueue(others, (column) => (fits(column) ? choice.worth[column] / costs[column] : 0))
    for (let next = queue.take(); next && next.score > 0; next = queue.take()) choice.add(next.item)
  }

  /** Covers a random uncovered key with its best column, sparing those dropped in the last `tabu` steps. */
  addForRandomKey(tabu: number): number {
    const { choice, costs, movedAt } = this
    const { uncovered, holders, holderStarts, worth } = choice
    const key = uncovered.items[Math.floor(this.random() * uncovered.size)]
    this.step++
    let best = holders[holderStarts[key]]
    let bestRatio = -1
    for (let at = holderStarts[key]; at < holderStarts[key + 1]; at++) {
      const column = holders[at]
      const ratio = this.step - movedAt[column] <= tabu ? 0 : worth[column] / costs[column]
      if (ratio < bestRatio || (ratio === bestRatio && movedAt[column] >= movedAt[best])) continue
      best = column
      bestRatio = ratio
    }
    choice.add(best)
    movedAt[best] = this.step
    return best
  }

  /** Drops the column that is missed least, and `spared` only when it is the last. */
  dropWeakest(spared = -1): number {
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
    choice.drop(best)
    choice.work += count
    movedAt[best] = this.step
    return best
  }

  /** Drops, dearest first, every column whose keys the others cover. */
  prune(): void {
    const { choice, costs } = this
    const idle = choice.chosen.toArray().filter((column) => choice.worth[column] === 0)
    for (const column of idle.sort((a, b) => costs[b] - costs[a])) {
      if (choice.worth[column] === 0) choice.drop(column)
    }
  }
}
