import { clamp } from '../../common/clamp'
import type { Job } from '../runtime/job'
import { forEachDistances, stepsPerBlock } from './kernels'
import { statesPerPhone } from './phone-keys'
import { emptyRows, reversedRows, type Rows, rowsBetween } from './rows'

/** What the search knows of a phone besides its sound. */
export interface SearchPhone {
  word: number
  endsPhrase: boolean
  expectedSteps: number
  /** The most that a step of it costs beyond the phone loop, so that one odd sound cannot outweigh a word. */
  mostExcess: number
}

/** Costs are in the unit of the acoustic ones: squared distance between features. */
const pauseCost = { afterPhrase: 2, afterWord: 10 }
const shortestPauseSteps = 3

/** The states that a reading passes through in order: the phones', and an optional pause around each word. */
interface Graph {
  length: number
  /** For each state, its row of the means, or -1 in a pause. */
  mean: Int32Array
  /** For each state, the first row of the means that it or a later state uses. */
  nextMean: Int32Array
  /** 1 where a phone or a pause begins. */
  begins: Uint8Array
  /** In a phone, the logarithm of its expected steps. */
  logSteps: Float32Array
  mostExcess: Float32Array
  /** Where a pause begins, the cost of making it. */
  entryCost: Float32Array
  /** Where a word begins, how many states back the previous word ends; otherwise 0. */
  skip: Uint8Array
  /** The first and last state of the pause before each word, and of the one after the last. */
  pauses: { first: number; last: number }[]
}

function buildGraph(phones: readonly SearchPhone[]): Graph {
  const states: {
    mean: number
    nextMean: number
    begins: boolean
    logSteps?: number
    mostExcess?: number
    entryCost?: number
    skip?: number
  }[] = []
  const pauses: Graph['pauses'] = []
  const addPause = (steps: number, entryCost: number, phonesBefore: number): void => {
    pauses.push({ first: states.length, last: states.length + steps - 1 })
    for (let step = 0; step < steps; step++) {
      states.push({ mean: -1, nextMean: phonesBefore * statesPerPhone, begins: step === 0, entryCost })
    }
  }
  addPause(1, 0, 0)
  phones.forEach(({ word, endsPhrase, expectedSteps, mostExcess }, phone) => {
    const followsWord = phone > 0 && phones[phone - 1].word !== word
    for (let state = 0; state < statesPerPhone; state++) {
      const mean = phone * statesPerPhone + state
      const skip = followsWord && state === 0 ? shortestPauseSteps + 1 : 0
      states.push({
        mean,
        nextMean: mean,
        begins: state === 0,
        logSteps: Math.log(expectedSteps),
        mostExcess,
        skip
      })
    }
    if (phone === phones.length - 1) addPause(1, 0, phones.length)
    else if (phones[phone + 1].word !== word) {
      addPause(shortestPauseSteps, endsPhrase ? pauseCost.afterPhrase : pauseCost.afterWord, phone + 1)
    }
  })
  return {
    length: states.length,
    mean: Int32Array.from(states, ({ mean }) => mean),
    nextMean: Int32Array.from(states, ({ nextMean }) => nextMean),
    begins: Uint8Array.from(states, ({ begins }) => Number(begins)),
    logSteps: Float32Array.from(states, ({ logSteps }) => logSteps ?? 0),
    mostExcess: Float32Array.from(states, ({ mostExcess }) => mostExcess ?? 0),
    entryCost: Float32Array.from(states, ({ entryCost }) => entryCost ?? 0),
    skip: Uint8Array.from(states, ({ skip }) => skip ?? 0),
    pauses
  }
}

/** A recording and a text, in the terms of the search. */
export interface Trellis {
  features: Rows
  /** For each step, the cost of calling it a pause. */
  pauseCosts: Float32Array
  /** For each step, its cost in the phone loop. */
  loopCosts: Float32Array
  phones: readonly SearchPhone[]
  means: Rows
  /** For each step, its cost before the first word or after the last, if that is not a pause's. */
  edgeCosts?: Float32Array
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

  constructor(private readonly graph: Graph) {
    this.costs = new Float64Array(graph.length).fill(Infinity)
    this.lengths = new Uint8Array(graph.length)
    this.costs[0] = 0
  }

  /** The cost of a path whose phone or pause ends now. */
  leaving(state: number): number {
    const shortfall = this.graph.logSteps[state] - logOfSteps[this.lengths[state]]
    const isShort = shortfall > 0 && this.lengths[state] > 0
    return isShort ? this.costs[state] + lengthWeight.short * shortfall * shortfall : this.costs[state]
  }

  /** Extends the paths in the states from `first` by a step, and notes in `moves` how far each came. */
  advance(
    first: number,
    moves: Uint8Array,
    distances: Float32Array,
    { pauseCosts, loopCosts, edgeCosts = pauseCosts }: Trellis,
    step: number
  ): void {
    const loopCost = loopCosts[step]
    const { mean, nextMean, begins, logSteps, mostExcess, entryCost, skip } = this.graph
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
        if (skip[state] > 0 && state - skip[state] >= first && this.leaving(state - skip[state]) < best) {
          move = skip[state]
          best = this.leaving(state - move)
        }
      }
      moves[state - first] = move
      if (best === Infinity) continue
      if (mean[state] < 0) {
        costs[state] = best + (state === 0 || state === costs.length - 1 ? edgeCosts : pauseCosts)[step]
        continue
      }
      const length =
        move > 0 && begins[state] ? 1 : Math.min(lengths[state - move] + 1, logOfSteps.length - 1)
      const excess = logOfSteps[length] - logSteps[state]
      lengths[state] = length
      const distance = distances[mean[state] - firstMean]
      const ceiling = loopCost + mostExcess[state]
      costs[state] =
        best +
        (distance < ceiling ? distance : ceiling) +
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
export function bestPath(trellis: Trellis, job?: Job): Int32Array | undefined {
  const { features, phones, means } = trellis
  const graph = buildGraph(phones)
  const paths = new Paths(graph)
  const width = Math.min(graph.length, windowStates)
  const blockSteps = width === graph.length ? features.count : stepsPerBlock
  const moves = new Uint8Array(features.count * width)
  const firstStates = new Int32Array(features.count)
  let first = 0
  for (let start = 0; start < features.count; start += blockSteps) {
    job?.throwIfCancelled()
    first = clamp(first, paths.bestState(first, width) - width / 2, graph.length - width)
    const block = rowsBetween(features, start, Math.min(start + blockSteps, features.count))
    const window = rowsBetween(means, graph.nextMean[first], graph.nextMean[first + width] ?? means.count)
    forEachDistances(block, window, (distances, at) => {
      const step = start + at
      firstStates[step] = first
      paths.advance(first, moves.subarray(step * width, (step + 1) * width), distances, trellis, step)
    })
  }
  let state = paths.bestState(graph.length - 2, 2)
  if (paths.costs[state] === Infinity) return undefined
  const path = new Int32Array(features.count)
  for (let step = features.count - 1; step >= 0; step--) {
    path[step] = graph.mean[state]
    state -= moves[step * width + state - firstStates[step]]
  }
  return path
}

/** In row t and column w, the least cost of reading exactly the first w words in the first t steps. */
export function prefixCosts(trellis: Trellis): Rows {
  const { features, phones, means } = trellis
  const graph = buildGraph(phones)
  const paths = new Paths(graph)
  const costs = emptyRows(features.count + 1, graph.pauses.length)
  costs.values.fill(Infinity, 1, costs.width)
  const moves = new Uint8Array(graph.length)
  forEachDistances(features, means, (distances, step) => {
    paths.advance(0, moves, distances, trellis, step)
    graph.pauses.forEach(({ first, last }, words) => {
      const unpaused = words > 0 ? paths.leaving(first - 1) : Infinity
      costs.values[(step + 1) * costs.width + words] = Math.min(unpaused, paths.costs[last])
    })
  })
  return costs
}

/** In row t and column w, the least cost of reading the words from w on in the steps from t on. */
export function suffixCosts({ features, pauseCosts, loopCosts, phones, means }: Trellis): Rows {
  const costs = prefixCosts({
    features: reversedRows(features),
    pauseCosts: pauseCosts.slice().reverse(),
    loopCosts: loopCosts.slice().reverse(),
    phones: phones
      .map((phone, at) => ({ ...phone, endsPhrase: phones[at - 1]?.endsPhrase ?? true }))
      .reverse(),
    means: reversedRows(means)
  })
  costs.values.reverse()
  return costs
}
