import { seededRandom, shuffled } from '../../../common/random'
import type { Job } from '../../runtime/job'
import { costsOf } from './lagrangian'
import { keysIn, type Matrix, numberedByColumn, remainderOf } from './matrix'
import { ascend } from './volume'

const schedule = { steps: 60, stepSize: 0.05, newestWeight: 0.04 }
/** A column that the fractional cover takes this much of is fixed at once. */
const sureShare = 0.9
const minFixedShare = 0.04
const maxRepairs = 400
const maxWork = 5e8
/** A repair drops this share of the cover, and up to `spread` more. */
const droppedShare = { least: 0.3, spread: 0.5 }
/** Setting up a dive visits each entry about this often. */
const setUpPasses = 4

/**
 * Finds a cheap cover by diving: fix the columns that the fractional cover is surest of, price what is left, and
 * go on. Then parts of the best cover are dropped and dived for again, until it meets `bound` or effort runs out.
 * Effort is counted in entries visited, so that every machine gives the same answer.
 */
export class Diver {
  private readonly core: Matrix
  private readonly costs: Float64Array
  private readonly random = seededRandom(1)
  private work = 0

  constructor(
    core: Matrix,
    private readonly sentenceCharge: number,
    private readonly prices: Float64Array,
    private readonly job: Job
  ) {
    this.core = numberedByColumn(core)
    this.costs = costsOf(core, sentenceCharge)
  }

  findCover(bound: number): number[] {
    let best = this.complete([], Infinity)!
    for (let repair = 0; repair < maxRepairs && this.work < maxWork && this.costOf(best) > bound; repair++) {
      const dropped = Math.ceil(best.length * (droppedShare.least + droppedShare.spread * this.random()))
      const kept = shuffled(best, this.random).slice(dropped)
      const cover = this.complete(kept, this.costOf(best))
      if (cover && this.costOf(cover) <= this.costOf(best)) best = cover
    }
    return best
  }

  /** Extends `kept` to a cover, or gives up once the bound shows that it would cost more than `ceiling`. */
  private complete(kept: readonly number[], ceiling: number): number[] | undefined {
    const cover = [...kept]
    let rest = remainderOf(this.core, kept)
    let { prices } = this
    this.work += this.core.keys.length * setUpPasses
    while (rest.keyCount > 0) {
      this.job.throwIfCancelled()
      const start = Float64Array.from(rest.formerKeys, (key) => prices[key])
      const ascent = ascend(rest, costsOf(rest, this.sentenceCharge), start, schedule)
      this.work += schedule.steps * (rest.keys.length + 2 * rest.keyCount + rest.columnCount)
      if (this.costOf(cover) + ascent.bound > ceiling) return undefined
      const fixed = surest(ascent.shares)
      for (const column of fixed) cover.push(rest.sentences[column])
      rest = remainderOf(rest, fixed)
      prices = ascent.prices
    }
    return this.pruned(cover)
  }

  /** Without the columns whose keys the others cover, dearest first. */
  private pruned(cover: number[]): number[] {
    const holders = new Int32Array(this.core.keyCount)
    for (const column of cover) for (const key of keysIn(this.core, column)) holders[key]++
    return cover
      .sort((a, b) => this.costs[b] - this.costs[a])
      .filter((column) => {
        const keys = keysIn(this.core, column)
        if (keys.some((key) => holders[key] === 1)) return true
        for (const key of keys) holders[key]--
        return false
      })
  }

  private costOf(columns: readonly number[]): number {
    return columns.reduce((sum, column) => sum + this.costs[column], 0)
  }
}

/** At least one column, and enough of the fractional cover for a dive to end in a few dozen steps. */
function surest(shares: Float64Array): number[] {
  const atLeast = Math.max(1, minFixedShare * shares.reduce((sum, share) => sum + share, 0))
  return [...shares.keys()]
    .sort((a, b) => shares[b] - shares[a])
    .filter((column, rank) => rank < Math.floor(atLeast) || shares[column] >= sureShare)
}
