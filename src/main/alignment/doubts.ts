import type { Doubt } from '../../common/contracts/labels'
import type { Pair } from './forced-alignment'
import { type Miscue, mostWordsTried } from './miscues'
import { frameAt } from './recording'
import { stepsPerSecond } from './spectra'
import type { Transcript } from './transcript'

/** The chance gain of a right word grows as the root of its steps, and of these few for its edges. */
const edgeSteps = 50
/** A breath, a click or a smack of the lips has no vowel, and is less likely an added word. */
const noVowel = { steps: 4, weight: 0.7 }
/** A word may be pronounced otherwise than we expect, but it hardly ever takes no time, so that counts for more. */
const skippedWeight = 1.55
/** Stands in for the phones' mismatch where words were added. */
const addedMismatch = 3
/** About 2% of the tuning speakers' right takes score more, by acoustic models that had not heard them. */
const misreadScore = 13
/** Spreads the scores over the sensitivities' limits. */
const severityExponent = 1.5

const mostSeverity = 10
/** A weaker doubt says nothing, even beside a recogniser's. */
const leastSeverity = 0.2
const shortestPlaceSteps = 0.6 * stepsPerSecond
/** Words are skipped, not changed, if less than this share of their time is spoken in their place. */
const skippedShare = 0.3

function kindOf({ firstWord, endWord, spokenSteps, expectedSteps }: Miscue): Doubt['kind'] {
  if (firstWord === endWord) return 'added'
  return spokenSteps < skippedShare * expectedSteps ? 'skipped' : 'changed'
}

function severityOf(miscue: Miscue): number {
  const { gain, spokenSteps, vowelSteps, phoneMismatch = addedMismatch } = miscue
  const weight = {
    changed: 1,
    skipped: skippedWeight,
    added: vowelSteps < noVowel.steps ? noVowel.weight : 1
  }[kindOf(miscue)]
  const score = weight * (gain / Math.sqrt(edgeSteps + spokenSteps) + phoneMismatch)
  return (Math.max(score, 0) / misreadScore) ** severityExponent
}

/** Whether a short miscue may be no more than another way of saying a number, an abbreviation or a symbol. */
function isExcused({ words, openGaps }: Transcript, { firstWord, endWord }: Miscue): boolean {
  const touched =
    firstWord === endWord
      ? words.slice(Math.max(firstWord - 1, 0), endWord + 1)
      : words.slice(firstWord, endWord)
  const sure = touched.filter(({ reading }) => reading !== 'open')
  const isOpen =
    sure.length < touched.length || [...openGaps].some((gap) => gap >= firstWord && gap <= endWord)
  return isOpen && sure.length <= mostWordsTried
}

function doubtOf({ recording, transcript: { words } }: Pair, miscue: Miscue, severity: number): Doubt {
  const { firstWord, endWord, startStep, endStep } = miscue
  // Skipped words take no time, so the place to listen to is widened.
  const widening = Math.max(shortestPlaceSteps - (endStep - startStep), 0) / 2
  const isAdded = firstWord === endWord
  // Added words have no place in the text, so the words around them stand for them.
  const first = words[isAdded ? Math.max(firstWord - 1, 0) : firstWord]
  const last = words[isAdded ? Math.min(endWord, words.length - 1) : endWord - 1]
  return {
    kind: kindOf(miscue),
    from: first.from,
    to: last.to,
    startFrame: frameAt(recording, startStep - widening),
    endFrame: frameAt(recording, endStep + widening),
    severity: Math.round(Math.min(severity, mostSeverity) * 100) / 100
  }
}

/** The places where the take seems to leave its text, the most doubtful first. `leniency` divides the severities. */
export function doubtsOf(pair: Pair, groups: readonly Miscue[][], leniency = 1): Doubt[] {
  return groups
    .map((group) => group.filter((miscue) => !isExcused(pair.transcript, miscue)))
    .filter((group) => group.length > 0)
    .map((group) => doubtOf(pair, group[0], Math.max(...group.map(severityOf)) / leniency))
    .filter(({ severity }) => severity >= leastSeverity)
    .sort((first, second) => second.severity - first.severity)
}
