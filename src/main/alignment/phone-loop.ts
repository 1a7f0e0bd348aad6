import { forEachDistances } from './kernels'
import { statesPerPhone } from './phone-keys'
import { type Rows, rowsBetween } from './rows'

const newPhoneCost = 4
/** Longer recordings are decoded in pieces, which bounds the memory. */
const stepsAtOnce = 3000

/** The best path through any phones and pauses in any order: how well the audio can be explained with no text. */
export interface PhoneLoop {
  /** For each step, its cost on that path. */
  costs: Float32Array
  /** For each step, its phone, or -1 in a pause. */
  phones: Int16Array
}

function decodePiece(
  features: Rows,
  pauseCosts: Float32Array,
  means: Rows,
  loop: PhoneLoop,
  first: number
): void {
  const pause = means.count
  const width = pause + 1
  const totals = new Float64Array(width)
  const costs = new Float32Array(features.count * width)
  const sources = new Uint16Array(features.count * width)
  forEachDistances(features, means, (distances, step) => {
    const row = step * width
    costs.set(distances, row)
    costs[row + pause] = pauseCosts[first + step]
    let ended = pause
    for (let last = statesPerPhone - 1; last < pause; last += statesPerPhone)
      if (totals[last] < totals[ended]) ended = last
    const entering = totals[ended] + newPhoneCost
    for (let state = pause; state >= 0; state--) {
      const begins = state % statesPerPhone === 0
      const arriving = begins ? entering : totals[state - 1]
      sources[row + state] = arriving >= totals[state] ? state : begins ? ended : state - 1
      totals[state] = Math.min(arriving, totals[state]) + costs[row + state]
    }
  })
  let state = totals.indexOf(Math.min(...totals))
  for (let step = features.count - 1; step >= 0; step--) {
    loop.costs[first + step] = costs[step * width + state]
    loop.phones[first + step] = state === pause ? -1 : Math.floor(state / statesPerPhone)
    state = sources[step * width + state]
  }
}

export function decodePhoneLoop(features: Rows, pauseCosts: Float32Array, means: Rows): PhoneLoop {
  const loop = { costs: new Float32Array(features.count), phones: new Int16Array(features.count) }
  for (let first = 0; first < features.count; first += stepsAtOnce)
    decodePiece(
      rowsBetween(features, first, Math.min(first + stepsAtOnce, features.count)),
      pauseCosts,
      means,
      loop,
      first
    )
  return loop
}
