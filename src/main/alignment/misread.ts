import { type Detour, findDetours } from './detours'
import type { Fit } from './fitting'
import { statesPerPhone } from './imitation'
import { loopCosts } from './phone-loop'
import { rowOf, rowsBetween } from './rows'
import { stepsPerSecond } from './spectra'
import type { Reading } from './viterbi'

/** What a step off the text costs beyond its best phone, as a share of the gap between that and a guess. */
const strayShare = 0.15
/** Longer takes are examined in pieces, which bounds the memory. */
const pieceSteps = 30 * stepsPerSecond

/** How a take departs from its text. Both figures are free of the acoustic scale. */
export interface Evidence {
  /** Over the whole take: near 0 where the text fits as well as any phones could, and 1 where it is a mere guess. */
  mismatch: number
  /** Their gains count steps: a gain of 10 is 0.1 s that fit no better than a guess. */
  detours: Detour[]
}

interface Piece {
  startStep: number
  endStep: number
  firstPhone: number
  endPhone: number
}

/** Cuts at the starts of words, into pieces of about equal length. */
function piecesOf({ path, reading: { links } }: Fit): Piece[] {
  const wantedSteps = path.length / Math.ceil(path.length / pieceSteps)
  const pieces: Piece[] = [{ startStep: 0, endStep: path.length, firstPhone: 0, endPhone: links.length }]
  path.forEach((row, step) => {
    const phone = row / statesPerPhone
    const startsWord =
      Number.isInteger(phone) &&
      phone > 0 &&
      row !== path[step - 1] &&
      links[phone].word !== links[phone - 1].word
    if (!startsWord || step < pieces.length * wantedSteps) return
    Object.assign(pieces.at(-1)!, { endStep: step, endPhone: phone })
    pieces.push({ startStep: step, endStep: path.length, firstPhone: phone, endPhone: links.length })
  })
  return pieces
}

function textCost({ path, reading: { steps, means, pauseCosts } }: Fit, step: number): number {
  if (path[step] < 0) return pauseCosts[step]
  const mean = rowOf(means, path[step])
  return rowOf(steps, step).reduce((sum, value, at) => sum + (value - mean[at]) ** 2, 0)
}

export function weighEvidence(fit: Fit): Evidence {
  const { steps, pauseCosts, links, means } = fit.reading
  const { isLoud } = fit.pair.recording
  const sums = { steps: 0, text: 0, best: 0, chance: 0 }
  const pieces = piecesOf(fit).map(({ startStep, endStep, firstPhone, endPhone }) => {
    const reading: Reading = {
      steps: rowsBetween(steps, startStep, endStep),
      pauseCosts: pauseCosts.subarray(startStep, endStep),
      links: links.slice(firstPhone, endPhone),
      means: rowsBetween(means, firstPhone * statesPerPhone, endPhone * statesPerPhone)
    }
    const { best, chance } = loopCosts(reading, fit.rivals)
    best.forEach((cost, at) => {
      if (!isLoud[startStep + at]) return
      sums.steps++
      sums.text += textCost(fit, startStep + at)
      sums.best += cost
      sums.chance += chance[at]
    })
    return { reading, best, startStep }
  })
  const guessCost = (sums.chance - sums.best) / sums.steps
  const detours = pieces.flatMap(({ reading, best, startStep }) =>
    findDetours(
      reading,
      best.map((cost) => cost + strayShare * guessCost)
    ).map((detour) => ({
      firstWord: detour.firstWord + reading.links[0].word,
      endWord: detour.endWord + reading.links[0].word,
      startStep: detour.startStep + startStep,
      endStep: detour.endStep + startStep,
      gain: detour.gain / guessCost
    }))
  )
  return { mismatch: (sums.text - sums.best) / (sums.chance - sums.best), detours }
}
