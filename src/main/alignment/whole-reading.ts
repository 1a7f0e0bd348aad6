import type { Fit } from './forced-alignment'
import { fillerCosts, type Stretch } from './miscues'
import { stepsPerSecond } from './spectra'
import { bestPath } from './viterbi'

/** What a step of other speech costs beyond its best phone. Little, or the text would stretch over it. */
const edgeMargin = 0.7
/** A shorter silence may be the closure of a stop. */
const shortestPauseSteps = 0.14 * stepsPerSecond
/** As much of a pause as is kept beside the reading. */
const keptPauseSteps = 0.35 * stepsPerSecond
/** The reading's first and last sound may reach this far past their labels. */
const overhangSteps = 0.15 * stepsPerSecond
/** Less than a syllable is no false start. */
const leastTalkSteps = 0.1 * stepsPerSecond

/** `isHeard` runs outward from the reading. How many steps to keep, or nothing if talk runs into the reading. */
function marginIn(isHeard: boolean[]): number | undefined {
  let pauseStart = 0
  for (let step = 0; step < isHeard.length && pauseStart <= overhangSteps; step++) {
    if (!isHeard[step]) continue
    const pauseSteps = step - pauseStart
    if (pauseSteps >= shortestPauseSteps) return pauseStart + Math.min(pauseSteps >> 1, keptPauseSteps)
    pauseStart = step + 1
  }
  return pauseStart <= overhangSteps ? Math.min(pauseStart + keptPauseSteps, isHeard.length) : undefined
}

/**
 * Where the whole text is read in one go, if other speech lies before or after it beyond a pause. The text is forced
 * on the audio with a filler at each end. The caller must still judge that reading.
 */
export function findWholeReading(fit: Fit): Stretch | undefined {
  const { words, openGaps } = fit.pair.transcript
  const path = bestPath({ ...fit.trellis, edgeCosts: fillerCosts(fit, edgeMargin) })
  if (!path) return undefined
  const isHeard = fit.heard.map(Boolean)
  const [first, end] = [path.findIndex((row) => row >= 0), path.findLastIndex((row) => row >= 0) + 1]
  const [before, after] = [marginIn(isHeard.slice(0, first).reverse()), marginIn(isHeard.slice(end))]
  if (before === undefined || after === undefined) return undefined
  const [startStep, endStep] = [first - before, end + after]
  const [talksBefore, talksAfter] = [isHeard.slice(0, startStep), isHeard.slice(endStep)].map(
    (side) => side.filter(Boolean).length >= leastTalkSteps
  )
  // What lies beside an open word may be part of it.
  if (talksBefore && (words[0].reading === 'open' || openGaps.has(0))) return undefined
  if (talksAfter && (words.at(-1)!.reading === 'open' || openGaps.has(words.length))) return undefined
  return talksBefore || talksAfter ? { firstWord: 0, endWord: words.length, startStep, endStep } : undefined
}
