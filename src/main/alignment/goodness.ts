import { sumBy } from '../../common/statistics'
import type { Fit } from './forced-alignment'
import { statesPerPhone } from './phone-keys'

/** That of a right text before adaptation, where the acoustic model suits the speaker. A wrong text has 2 or more. */
export const typicalMismatch = -0.65
/** A word whose mismatch exceeds its take's by this much may not have been said. */
const oddWordGap = 2.5
const leastSentenceWords = 3

/** Some steps of the forced path, and what they cost beyond the phone loop: minus their goodness of pronunciation. */
export interface Excess {
  steps: number
  cost: number
}

export function wordAt({ trellis }: Fit, row: number): number {
  return trellis.phones[Math.floor(row / statesPerPhone)].word
}

function excessAt(
  { path, trellis: { features, means, phones, pauseCosts, loopCosts } }: Fit,
  step: number
): number {
  if (path[step] < 0) return pauseCosts[step] - loopCosts[step]
  const { width } = features
  let cost = 0
  for (let at = 0; at < width; at++)
    cost += (features.values[step * width + at] - means.values[path[step] * width + at]) ** 2
  return Math.min(cost - loopCosts[step], phones[Math.floor(path[step] / statesPerPhone)].mostExcess)
}

/** For each phone, and for each word. Speech in a pause counts toward the word before it. */
export function excessOf(fit: Fit): Record<'phones' | 'words', Excess[]> {
  const [phones, words] = [fit.trellis.phones, fit.pair.transcript.words].map((units) =>
    units.map(() => ({ steps: 0, cost: 0 }))
  )
  let word = 0
  fit.path.forEach((row, step) => {
    if (row >= 0) word = wordAt(fit, row)
    else if (!fit.heard[step]) return
    const cost = excessAt(fit, step)
    for (const sums of row < 0 ? [words[word]] : [words[word], phones[Math.floor(row / statesPerPhone)]]) {
      sums.steps++
      sums.cost += cost
    }
  })
  return { phones, words }
}

/**
 * The excess a step of a take's speech. Unless `isWhole`, the worst word of a sentence is left out, so that one slip says nothing about
 * how well the speaker is heard.
 */
export function mismatchOf(fit: Fit, { isWhole = false } = {}): number {
  const { words } = fit.pair.transcript
  const sure = excessOf(fit).words.filter((_, at) => words[at].reading !== 'open')
  const rest = sure
    .sort((first, second) => second.cost - first.cost)
    .slice(isWhole || sure.length < leastSentenceWords ? 0 : 1)
  return rest.length > 0
    ? sumBy(rest, ({ cost }) => cost) / sumBy(rest, ({ steps }) => steps)
    : typicalMismatch
}

/** The forced path without the words that may not have been said so, which would teach the wrong sounds. */
export function wellFittingPath(fit: Fit): Int32Array {
  const { words } = fit.pair.transcript
  const limit = mismatchOf(fit) + oddWordGap
  const isOdd = excessOf(fit).words.map(
    ({ steps, cost }, at) => cost / steps > limit || words[at].reading === 'open'
  )
  return fit.path.map((row) => (row < 0 || isOdd[wordAt(fit, row)] ? -1 : row))
}
