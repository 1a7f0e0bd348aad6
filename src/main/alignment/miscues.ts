import { sumBy } from '../../common/statistics'
import type { Fit } from './forced-alignment'
import { excessOf, wordAt } from './goodness'
import { statesPerPhone } from './phone-keys'
import { joinRows, type Rows, rowsBetween } from './rows'
import { stepsPerSecond } from './spectra'
import { prefixCosts, suffixCosts, type Trellis } from './viterbi'

/** What a step of speech off the text costs beyond its best phone. */
const fillerMargin = 1.8
const graveGain = 50
/** Longer takes are examined in pieces, which bounds the memory. */
const pieceSteps = 30 * stepsPerSecond
/** Every stretch of up to this many words is a candidate, however well it fits. */
export const mostWordsTried = 2
/** A vowel within this of the loudest ones is the speaker's, and no breath or voice in the background. */
const ownVoiceDb = 15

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
export interface Miscue extends Stretch {
  /** How much better it explains the audio than the text does. */
  gain: number
  /** The steps that its words should take. */
  expectedSteps: number
  /** Of its own steps, those of speech and those of loud vowels. */
  spokenSteps: number
  vowelSteps: number
  /** The mean over its phones of their excess a step on the forced path. Absent if it has no words. */
  phoneMismatch?: number
}

/** Cuts at the starts of words, into pieces of about equal length. */
function piecesOf(fit: Fit): Stretch[] {
  const { path } = fit
  const wantedSteps = path.length / Math.ceil(path.length / pieceSteps)
  const end = { endStep: path.length, endWord: fit.pair.transcript.words.length }
  const pieces: Stretch[] = [{ startStep: 0, firstWord: 0, ...end }]
  let lastWord = 0
  path.forEach((row, step) => {
    const word = row < 0 ? lastWord : wordAt(fit, row)
    if (word > lastWord && step >= pieces.at(-1)!.startStep + wantedSteps) {
      Object.assign(pieces.at(-1)!, { endStep: step, endWord: word })
      pieces.push({ startStep: step, firstWord: word, ...end })
    }
    lastWord = word
  })
  return pieces
}

function partOf(
  { features, pauseCosts, loopCosts, phones, means }: Trellis,
  { firstWord, endWord, startStep, endStep }: Stretch
): Trellis {
  const firstPhone = phones.findIndex(({ word }) => word === firstWord)
  const endPhone = phones.findLastIndex(({ word }) => word === endWord - 1) + 1
  return {
    features: rowsBetween(features, startStep, endStep),
    pauseCosts: pauseCosts.subarray(startStep, endStep),
    loopCosts: loopCosts.subarray(startStep, endStep),
    phones: phones.slice(firstPhone, endPhone),
    means: rowsBetween(means, firstPhone * statesPerPhone, endPhone * statesPerPhone)
  }
}

/** What each step costs off the text. */
export function fillerCosts({ trellis: { loopCosts }, heard }: Fit, margin = fillerMargin): Float32Array {
  return loopCosts.map((cost, step) => (heard[step] ? cost + margin : cost))
}

/** An open word keeps only its first phone, which fits any speech of any length. */
function withWildcards({ trellis, pair: { transcript } }: Fit): Trellis {
  const { phones, means } = trellis
  const kept = [...phones.keys()].filter(
    (at) => transcript.words[phones[at].word].reading !== 'open' || phones[at - 1]?.word !== phones[at].word
  )
  if (kept.length === phones.length) return trellis
  return {
    ...trellis,
    phones: kept.map((at) => phones[at]),
    means: joinRows(kept.map((at) => rowsBetween(means, at * statesPerPhone, (at + 1) * statesPerPhone)))
  }
}

/** Joins the best starts and the best ends of a reading, from a forward and a backward search, across a filler. */
class Lattice {
  private readonly before: Rows
  private readonly after: Float32Array
  private readonly costOnText: number

  constructor(
    trellis: Trellis,
    private readonly within: Stretch
  ) {
    const part = partOf(trellis, within)
    this.before = prefixCosts(part)
    this.after = suffixCosts(part).values
    this.costOnText = this.before.values.reduce(
      (least, cost, cell) => Math.min(least, cost + this.after[cell]),
      Infinity
    )
  }

  /** The best place for a filler in place of these words. It may be empty. */
  replacing(firstWord: number, endWord: number, filler: Float32Array): Candidate {
    const { count, width, values: before } = this.before
    const { startStep, firstWord: offset } = this.within
    let [cost, origin, least, from, to] = [Infinity, 0, Infinity, 0, 0]
    for (let step = 0; step < count; step++) {
      if (step > 0) cost += filler[startStep + step - 1]
      if (before[step * width + firstWord - offset] <= cost) {
        cost = before[step * width + firstWord - offset]
        origin = step
      }
      if (cost + this.after[step * width + endWord - offset] < least) {
        least = cost + this.after[step * width + endWord - offset]
        from = origin
        to = step
      }
    }
    return {
      firstWord,
      endWord,
      startStep: startStep + from,
      endStep: startStep + to,
      gain: this.costOnText - least
    }
  }

  /** The words, however many, whose replacement gains most. */
  worstWords(filler: Float32Array): [firstWord: number, endWord: number] {
    const { count, width, values: before } = this.before
    const costs = new Float64Array(width).fill(Infinity)
    const origins = new Int32Array(width)
    let [least, first, end] = [Infinity, 0, 0]
    for (let step = 0; step < count; step++) {
      for (let words = 0; words < width; words++) {
        const cell = step * width + words
        if (step > 0) costs[words] += filler[this.within.startStep + step - 1]
        if (words > 0 && costs[words - 1] < costs[words]) {
          costs[words] = costs[words - 1]
          origins[words] = origins[words - 1]
        }
        if (before[cell] < costs[words]) {
          costs[words] = before[cell]
          origins[words] = words
        }
        if (costs[words] + this.after[cell] < least) {
          least = costs[words] + this.after[cell]
          first = origins[words]
          end = words
        }
      }
    }
    return [this.within.firstWord + first, this.within.firstWord + end]
  }
}

type Candidate = Stretch & { gain: number }

/** The worst stretch of any length and every short one, the greatest gain first. Most of them are nothing. */
function candidatesIn(trellis: Trellis, filler: Float32Array, within: Stretch): Candidate[] {
  const lattice = new Lattice(trellis, within)
  const spans = [lattice.worstWords(filler)]
  for (let first = within.firstWord; first <= within.endWord; first++)
    for (let end = first; end <= Math.min(first + mostWordsTried, within.endWord); end++)
      spans.push([first, end])
  return spans
    .map(([first, end]) => lattice.replacing(first, end, filler))
    .filter(({ gain }) => gain > 0 && gain < Infinity)
    .sort((first, second) => second.gain - first.gain)
}

/**
 * The best candidate with those that touch it, then the same on either side of it, and so on. A grave slip also makes
 * the words around it look wrong, so its sides are searched afresh.
 */
function groupsIn(trellis: Trellis, filler: Float32Array, within: Stretch): Candidate[][] {
  if (within.endWord === within.firstWord) return []
  const groups: Candidate[][] = []
  for (const candidate of candidatesIn(trellis, filler, within)) {
    const group = groups.find(
      ([best]) => candidate.endWord >= best.firstWord && candidate.firstWord <= best.endWord
    )
    if (!group?.push(candidate)) groups.push([candidate])
  }
  const best = groups[0]?.[0]
  if (!best || best.gain < graveGain) return groups
  const sides = [
    { ...within, endWord: best.firstWord, endStep: best.startStep },
    { ...within, firstWord: best.endWord, startStep: best.endStep }
  ]
  return [groups[0], ...sides.flatMap((side) => groupsIn(trellis, filler, side))]
}

/** Each group has the ways to explain one place, the best first. */
export function findMiscues(fit: Fit): Miscue[][] {
  const { heard, pair } = fit
  const trellis = withWildcards(fit)
  const filler = fillerCosts(fit)
  const phones = excessOf(fit).phones.map(({ steps, cost }, at) => ({
    ...fit.trellis.phones[at],
    mismatch: cost / steps
  }))
  const firstPhones = [...phones.keys(), phones.length].filter(
    (at) => phones[at]?.word !== phones[at - 1]?.word
  )

  const describe = (found: Candidate): Miscue => {
    const sounds = heard.slice(found.startStep, found.endStep)
    const levels = pair.recording.relativeDb.subarray(found.startStep)
    const own = phones.slice(firstPhones[found.firstWord], firstPhones[found.endWord])
    return {
      ...found,
      expectedSteps: sumBy(own, ({ expectedSteps }) => expectedSteps),
      spokenSteps: sounds.filter(Boolean).length,
      vowelSteps: sounds.filter((sound, at) => sound?.kind === 'vowel' && levels[at] > -ownVoiceDb).length,
      phoneMismatch: own.length > 0 ? sumBy(own, ({ mismatch }) => mismatch) / own.length : undefined
    }
  }

  return piecesOf(fit).flatMap((piece) =>
    groupsIn(trellis, filler, piece).map((group) => group.map(describe))
  )
}
