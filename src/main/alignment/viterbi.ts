import { clamp } from '../../common/clamp'
import type { Job } from '../runtime/job'
import { buildChain, type Chain, type Link } from './chain'
import { forEachDistances, stepsPerBlock } from './distances'
import { emptyRows, type Rows, rowsBetween } from './rows'

/** A recording and a text, in the terms of the search. */
export interface Reading {
  steps: Rows
  /** For each step, the cost of calling it a pause. */
  pauseCosts: Float32Array
  links: readonly Link[]
  means: Rows
}

/** Beyond this many states, about 25 s of speech, only those around the best are followed. It bounds the memory. */
const windowStates = 1024
/** What a phone costs that is e times as short or as long as expected. People drawl more freely than they rush. */
const lengthWeight = { short: 4, long: 1.5 }
const logOfSteps = Float32Array.from({ length: 256 }, (_, steps) => Math.log(steps))

/** The best path to each state so far. Each carries the length of its phone, which is judged as the phone goes on. */
class Paths {
  costs: Float64Array
  private lengths: Uint8Array

  constructor(private readonly chain: Chain) {
    this.costs = new Float64Array(chain.length).fill(Infinity)
    this.lengths = new Uint8Array(chain.length)
    this.costs[0] = 0
  }

  /** The cost of a path whose phone or pause ends now. */
  leaving(state: number): number {
    const shortfall = this.chain.logSteps[state] - logOfSteps[this.lengths[state]]
    const isShort = shortfall > 0 && this.lengths[state] > 0
    return isShort ? this.costs[state] + lengthWeight.short * shortfall * shortfall : this.costs[state]
  }

  /** Extends the paths in the states from `first` by a step, and notes in `moves` how far each came. */
  advance(first: number, moves: Uint8Array, distances: Float32Array, pauseCost: number): void {
    const { mean, nextMean, begins, logSteps, entryCost, leap } = this.chain
    const { costs, lengths } = this
    const firstMean = nextMean[first]
    // From the last state to the first, so that each reads its predecessors as they were a step ago.
    for (let state = first + moves.length - 1; state >= first; state--) {
      let best = costs[state]
      let move = 0
      if (state > first) {
        const entering = begins[state] ? this.leaving(state - 1) + entryCost[state] : costs[state - 1]
        if (entering < best) {
          best = entering
          move = 1
        }
        if (leap[state] > 0 && state - leap[state] >= first && this.leaving(state - leap[state]) < best) {
          move = leap[state]
          best = this.leaving(state - move)
        }
      }
      moves[state - first] = move
      if (mean[state] < 0) {
        costs[state] = best + pauseCost
        continue
      }
      const length =
        move > 0 && begins[state] ? 1 : Math.min(lengths[state - move] + 1, logOfSteps.length - 1)
      const excess = logOfSteps[length] - logSteps[state]
      lengths[state] = length
      costs[state] =
        best +
        distances[mean[state] - firstMean] +
        (excess > 0 ? (2 * lengthWeight.long * excess) / length : 0)
    }
  }

  bestState(first: number, count: number): number {
    let best = first
    for (let state = first; state < first + count; state++)
      if (this.costs[state] < this.costs[best]) best = state
    return best
  }
}

/** For each step, the row of the means that it is aligned with, or -1 in a pause. Nothing if the text does not fit. */
export function bestPath({ steps, pauseCosts, links, means }: Reading, job?: Job): Int32Array | undefined {
  const chain = buildChain(links)
  const paths = new Paths(chain)
  const width = Math.min(chain.length, windowStates)
  const blockSteps = width === chain.length ? steps.count : stepsPerBlock
  const moves = new Uint8Array(steps.count * width)
  const firstStates = new Int32Array(steps.count)
  let first = 0
  for (let start = 0; start < steps.count; start += blockSteps) {
    job?.throwIfCancelled()
    first = clamp(first, paths.bestState(first, width) - width / 2, chain.length - width)
    const block = rowsBetween(steps, start, Math.min(start + blockSteps, steps.count))
    const window = rowsBetween(means, chain.nextMean[first], chain.nextMean[first + width] ?? means.count)
    forEachDistances(block, window, (distances, at) => {
      const step = start + at
      firstStates[step] = first
      paths.advance(first, moves.subarray(step * width, (step + 1) * width), distances, pauseCosts[step])
    })
  }
  let state = paths.bestState(chain.length - 2, 2)
  if (paths.costs[state] === Infinity) return undefined
  const path = new Int32Array(steps.count)
  for (let step = steps.count - 1; step >= 0; step--) {
    path[step] = chain.mean[state]
    state -= moves[step * width + state - firstStates[step]]
  }
  return path
}

/** In row t and column w, the least cost of reading exactly the first w words in the first t steps. */
export function wordCosts({ steps, pauseCosts, links, means }: Reading): Rows {
  const chain = buildChain(links)
  const paths = new Paths(chain)
  const costs = emptyRows(steps.count + 1, chain.pauses.length)
  costs.values.fill(Infinity, 1, costs.width)
  const moves = new Uint8Array(chain.length)
  forEachDistances(steps, means, (distances, step) => {
    paths.advance(0, moves, distances, pauseCosts[step])
    chain.pauses.forEach(({ first, last }, words) => {
      const unpaused = words > 0 ? paths.leaving(first - 1) : Infinity
      costs.values[(step + 1) * costs.width + words] = Math.min(unpaused, paths.costs[last])
    })
  })
  return costs
}
