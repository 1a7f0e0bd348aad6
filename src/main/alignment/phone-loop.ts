import { forEachDistances } from './distances'
import { statesPerPhone } from './imitation'
import type { Rows } from './rows'
import type { Reading } from './viterbi'

const newPhoneCost = 4

export interface LoopCosts {
  /** For each step, its cost on the best path through any phones and pauses in any order. */
  best: Float32Array
  /** For each step, its mean cost over all phones: what a guess would cost. */
  chance: Float32Array
}

/** How well the audio can be explained with no regard to the text. */
export function loopCosts(
  { steps, pauseCosts }: Pick<Reading, 'steps' | 'pauseCosts'>,
  phones: Rows
): LoopCosts {
  const pause = phones.count
  const width = pause + 1
  const totals = new Float64Array(width)
  const costs = new Float32Array(steps.count * width)
  const sources = new Uint16Array(steps.count * width)
  const chance = new Float32Array(steps.count)
  forEachDistances(steps, phones, (distances, step) => {
    const row = step * width
    costs.set(distances, row)
    costs[row + pause] = pauseCosts[step]
    let ended = pause
    for (let last = statesPerPhone - 1; last < pause; last += statesPerPhone)
      if (totals[last] < totals[ended]) ended = last
    const entering = totals[ended] + newPhoneCost
    let sum = 0
    for (let state = pause; state >= 0; state--) {
      const begins = state % statesPerPhone === 0
      const arriving = begins ? entering : totals[state - 1]
      sources[row + state] = arriving >= totals[state] ? state : begins ? ended : state - 1
      totals[state] = Math.min(arriving, totals[state]) + costs[row + state]
      sum += costs[row + state]
    }
    chance[step] = sum / width
  })
  const best = new Float32Array(steps.count)
  let state = totals.indexOf(Math.min(...totals))
  for (let step = steps.count - 1; step >= 0; step--) {
    best[step] = costs[step * width + state]
    state = sources[step * width + state]
  }
  return { best, chance }
}
