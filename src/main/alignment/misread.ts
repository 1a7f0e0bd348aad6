import { type Detour, findDetours, partOf, type Stretch } from './detours'
import type { Fit } from './fitting'
import { statesPerPhone } from './imitation'
import { loopCosts } from './phone-loop'
import { stepsPerSecond } from './spectra'

/** What a step off the text costs beyond its best phone, as a share of the gap between that and a guess. */
const strayShares = { clean: 0.15, drowned: 0.27 }
/** No sensitivity flags a smaller gain, so the search for further detours ends there. */
const notableGain = 6
/** Longer takes are examined in pieces, which bounds the memory. */
const pieceSteps = 30 * stepsPerSecond
/** Keeps the mismatch of a few remaining steps near 0. */
const priorSteps = 100

/** How a take departs from its text. The figures are free of the acoustic scale. */
export interface Evidence {
  /** Over the whole take: near 0 where the text fits as well as any phones could, and 1 where it is a mere guess. */
  mismatch: number
  /** The mismatch once the best detour is taken. It is high where the phones suit the speaker or the room badly. */
  mismatchElsewhere: number
  /** The best first. Gains count steps: a gain of 10 is 0.1 s that fit no better than a guess. */
  detours: Detour[]
}

/** Cuts at the starts of words, into pieces of about equal length. */
function piecesOf({ path, reading: { links } }: Fit): Stretch[] {
  const wantedSteps = path.length / Math.ceil(path.length / pieceSteps)
  const end = { endStep: path.length, endWord: links.at(-1)!.word + 1 }
  const pieces: Stretch[] = [{ startStep: 0, firstWord: 0, ...end }]
  let lastWord = 0
  path.forEach((row, step) => {
    const word = row < 0 ? lastWord : links[Math.floor(row / statesPerPhone)].word
    if (word > lastWord && step >= pieces.at(-1)!.startStep + wantedSteps) {
      Object.assign(pieces.at(-1)!, { endStep: step, endWord: word })
      pieces.push({ startStep: step, firstWord: word, ...end })
    }
    lastWord = word
  })
  return pieces
}

function costOnText({ path, reading: { steps, means, pauseCosts } }: Fit, step: number): number {
  if (path[step] < 0) return pauseCosts[step]
  const { width } = steps
  let cost = 0
  for (let at = 0; at < width; at++)
    cost += (steps.values[step * width + at] - means.values[path[step] * width + at]) ** 2
  return cost
}

export function weighEvidence(fit: Fit): Evidence {
  const { isLoud, noisiness } = fit.pair.recording
  // In loud noise even the right text fits badly.
  const strayShare = strayShares.clean + (strayShares.drowned - strayShares.clean) * noisiness ** 2
  const pieces = piecesOf(fit)
  const best = new Float32Array(isLoud.length)
  const sums = { steps: 0, text: 0, chance: 0 }
  for (const piece of pieces) {
    const loop = loopCosts(partOf(fit.reading, piece), fit.rivals)
    best.set(loop.best, piece.startStep)
    for (let step = piece.startStep; step < piece.endStep; step++) {
      if (!isLoud[step]) continue
      sums.steps++
      sums.text += costOnText(fit, step) - best[step]
      sums.chance += loop.chance[step - piece.startStep] - best[step]
    }
  }
  const guessCost = sums.chance / sums.steps
  const strayCosts = best.map((cost) => cost + strayShare * guessCost)
  const detours = pieces
    .flatMap((piece) => findDetours(fit.reading, strayCosts, piece, notableGain * guessCost))
    .map((detour) => ({ ...detour, gain: detour.gain / guessCost }))
    .sort((first, second) => second.gain - first.gain)

  const { startStep = 0, endStep = 0, gain = 0 } = detours[0] ?? {}
  const straySteps = isLoud.subarray(startStep, endStep).reduce((sum, step) => sum + step, 0)
  const excessElsewhere = sums.text / guessCost - gain - strayShare * straySteps
  return {
    mismatch: sums.text / sums.chance,
    mismatchElsewhere: excessElsewhere / (sums.steps - straySteps + priorSteps),
    detours
  }
}
