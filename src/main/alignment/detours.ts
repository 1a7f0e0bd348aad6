import { reversedLinks } from './chain'
import { statesPerPhone } from './imitation'
import { reversedRows, rowsBetween } from './rows'
import { type Reading, wordCosts } from './viterbi'

/** Some words of the text, and some steps of the recording. Both ends are excluded. */
export interface Stretch {
  firstWord: number
  endWord: number
  startStep: number
  endStep: number
}

/**
 * A reading that leaves the text, says anything or nothing in place of a stretch, and comes back. That covers
 * skipped, added, repeated and replaced words, and a wrong sentence.
 */
export interface Detour extends Stretch {
  /** How much better it explains the audio than the text does. */
  gain: number
}

export function partOf(
  { steps, pauseCosts, links, means }: Reading,
  { firstWord, endWord, startStep, endStep }: Stretch
): Reading {
  const firstPhone = links.findIndex(({ word }) => word === firstWord)
  const endPhone = links.findLastIndex(({ word }) => word === endWord - 1) + 1
  return {
    steps: rowsBetween(steps, startStep, endStep),
    pauseCosts: pauseCosts.subarray(startStep, endStep),
    links: links.slice(firstPhone, endPhone),
    means: rowsBetween(means, firstPhone * statesPerPhone, endPhone * statesPerPhone)
  }
}

/** Joins the best start and the best end of a reading, from a forward and a backward search, across each gap. */
function bestDetour(whole: Reading, strayCosts: Float32Array, within: Stretch): Detour {
  const reading = partOf(whole, within)
  const { count, width, values: before } = wordCosts(reading)
  // Reversed in both directions, a cell holds the cost of the words and steps that remain there.
  const after = wordCosts({
    steps: reversedRows(reading.steps),
    pauseCosts: reading.pauseCosts.slice().reverse(),
    links: reversedLinks(reading.links),
    means: reversedRows(reading.means)
  }).values.reverse()

  const costs = new Float64Array(width).fill(Infinity)
  const origins = new Int32Array(width)
  let best = { cost: Infinity, from: 0, to: 0 }
  let costOnText = Infinity
  for (let step = 0; step < count; step++) {
    for (let words = 0; words < width; words++) {
      const cell = step * width + words
      if (step > 0) costs[words] += strayCosts[within.startStep + step - 1]
      if (words > 0 && costs[words - 1] < costs[words]) {
        costs[words] = costs[words - 1]
        origins[words] = origins[words - 1]
      }
      if (before[cell] < costs[words]) {
        costs[words] = before[cell]
        origins[words] = cell
      }
      costOnText = Math.min(costOnText, before[cell] + after[cell])
      if (costs[words] + after[cell] < best.cost)
        best = { cost: costs[words] + after[cell], from: origins[words], to: cell }
    }
  }
  return {
    firstWord: within.firstWord + (best.from % width),
    endWord: within.firstWord + (best.to % width),
    startStep: within.startStep + Math.floor(best.from / width),
    endStep: within.startStep + Math.floor(best.to / width),
    gain: costOnText - best.cost
  }
}

/**
 * The best detour, then the best on either side of it, and so on until one gains less than `notableGain`.
 * `strayCosts` is what each step costs off the text.
 */
export function findDetours(
  reading: Reading,
  strayCosts: Float32Array,
  within: Stretch,
  notableGain: number
): Detour[] {
  if (within.endWord === within.firstWord) return []
  const detour = bestDetour(reading, strayCosts, within)
  if (!(detour.gain > 0 && detour.gain < Infinity)) return []
  if (detour.gain < notableGain) return [detour]
  const sides = [
    { ...within, endWord: detour.firstWord, endStep: detour.startStep },
    { ...within, firstWord: detour.endWord, startStep: detour.endStep }
  ]
  return [detour, ...sides.flatMap((side) => findDetours(reading, strayCosts, side, notableGain))]
}
