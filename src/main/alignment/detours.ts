import { reversedLinks } from './chain'
import { reversedRows, type Rows } from './rows'
import { type Reading, wordCosts } from './viterbi'

/**
 * A reading that leaves the text after `firstWord` words, says anything or nothing, and comes back at `endWord`.
 * That covers skipped, added, repeated and replaced words, and a wrong sentence.
 */
export interface Detour {
  firstWord: number
  endWord: number
  startStep: number
  endStep: number
  /** How much better it explains the audio than the text does. */
  gain: number
}

class DetourSearch {
  private readonly before: Rows
  private readonly after: Rows
  private readonly total: number

  constructor(
    reading: Reading,
    private readonly strayCosts: Float32Array
  ) {
    this.before = wordCosts(reading)
    const backward = wordCosts({
      steps: reversedRows(reading.steps),
      pauseCosts: reading.pauseCosts.slice().reverse(),
      links: reversedLinks(reading.links),
      means: reversedRows(reading.means)
    })
    // Reversed in both directions, a cell holds the cost of the words and steps that remain there.
    this.after = { ...backward, values: backward.values.reverse() }
    this.total = this.before.values.reduce(
      (least, cost, at) => Math.min(least, cost + this.after.values[at]),
      Infinity
    )
  }

  /** The best one that leaves and returns between these word boundaries. */
  best(firstBoundary: number, lastBoundary: number): Detour {
    const { before, after, strayCosts, total } = this
    const costs = new Float64Array(before.width).fill(Infinity)
    const origins = new Int32Array(before.width)
    let best = { cost: Infinity, from: 0, to: 0 }
    for (let step = 0; step < before.count; step++) {
      for (let words = firstBoundary; words <= lastBoundary; words++) {
        const cell = step * before.width + words
        if (step > 0) costs[words] += strayCosts[step - 1]
        if (words > firstBoundary && costs[words - 1] < costs[words]) {
          costs[words] = costs[words - 1]
          origins[words] = origins[words - 1]
        }
        if (before.values[cell] < costs[words]) {
          costs[words] = before.values[cell]
          origins[words] = cell
        }
        const cost = costs[words] + after.values[cell]
        if (cost < best.cost) best = { cost, from: origins[words], to: cell }
      }
    }
    return {
      firstWord: best.from % before.width,
      endWord: best.to % before.width,
      startStep: Math.floor(best.from / before.width),
      endStep: Math.floor(best.to / before.width),
      gain: total - best.cost
    }
  }

  /** The best, then the best on either side of it and so on, while they gain enough. */
  all(firstBoundary: number, lastBoundary: number, leastGain: number): Detour[] {
    if (firstBoundary > lastBoundary) return []
    const detour = this.best(firstBoundary, lastBoundary)
    if (!(detour.gain > leastGain)) return []
    // One fault can be mended from several places close by, so its neighbouring words are left alone.
    const margin = 2
    return [
      detour,
      ...this.all(firstBoundary, detour.firstWord - margin, Math.max(leastGain, detour.gain / 2)),
      ...this.all(detour.endWord + margin, lastBoundary, Math.max(leastGain, detour.gain / 2))
    ]
  }
}

/** `strayCosts` is what each step costs off the text. */
export function findDetours(reading: Reading, strayCosts: Float32Array): Detour[] {
  const words = reading.links.at(-1)!.word - reading.links[0].word + 1
  return new DetourSearch(reading, strayCosts).all(0, words, 0)
}
