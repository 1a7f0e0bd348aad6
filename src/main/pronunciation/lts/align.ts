import { clamp } from '../../../common/clamp'
import type { Job } from '../../runtime/job'
import type { AlignedWord, Example } from './examples'

const rounds = 8
const usualSpan = 2
/** For scripts in which a letter is a syllable, and for abbreviations. */
const maxSpan = 6

/** The ways in which a word's letters can share out its phones. */
interface Lattice {
  letters: number
  phones: number
  /** The most phones that a letter may take. */
  span: number
  /** The pair for letter `i` taking `k` phones from the `j`-th, at `cell(i, j) + k`; -1 where it cannot. */
  pairs: Int32Array
}

/** Numbers each pair of a letter and a run of phones, as a tree whose roots are the letters. */
class Pairs {
  readonly lengths: number[] = []
  private readonly ids = new Map<string, number>()
  private readonly longer: Map<string, number>[] = []

  silent(letter: string): number {
    return this.find(this.ids, letter, 0)
  }

  extended(pair: number, phone: string): number {
    return this.find(this.longer[pair], phone, this.lengths[pair] + 1)
  }

  private find(ids: Map<string, number>, name: string, length: number): number {
    let id = ids.get(name)
    if (id === undefined) {
      id = this.lengths.length
      ids.set(name, id)
      this.lengths.push(length)
      this.longer.push(new Map())
    }
    return id
  }
}

/**
 * Gives each letter its phones, by expectation maximisation over all the ways to do so. Words with far more
 * phones than letters are left out.
 */
export function alignExamples(examples: Example[], job: Job): AlignedWord[] {
  const usable = examples.filter(
    ({ letters, phones }) => phones.length > 0 && phones.length <= maxSpan * letters.length
  )
  const pairs = new Pairs()
  const isSyllabic = hasSyllabicLetters(usable)
  const lattices = usable.map((example) => latticeOf(example, pairs, isSyllabic ? 2 : 0))
  let weights: Float64Array = Float64Array.from(pairs.lengths, (length) =>
    length === 1 || isSyllabic ? 1 : 0.1
  )
  const size = lattices.reduce((most, { letters, phones }) => Math.max(most, (letters + 1) * (phones + 1)), 0)
  const [forward, backward] = [new Float64Array(size), new Float64Array(size)]
  for (let round = 0; round < rounds; round++) {
    job.throwIfCancelled()
    const counts = new Float64Array(weights.length)
    for (const lattice of lattices) addExpectedCounts(lattice, weights, counts, forward, backward)
    weights = weightsFrom(counts, pairs.lengths, isSyllabic ? 1 : usualSpan)
  }
  return usable.map((example, index) => bestAlignment(example, lattices[index], weights))
}

/** With more phones a letter than this, the script is no alphabet. */
const maxAlphabeticPhones = 1.5

function hasSyllabicLetters(examples: Example[]): boolean {
  return (
    examples.reduce(
      (sum, { letters, phones }) => sum + phones.length - maxAlphabeticPhones * letters.length,
      0
    ) > 0
  )
}

/** A letter may take `spare` phones more than its word's average. */
function latticeOf({ letters, phones }: Example, ids: Pairs, spare: number): Lattice {
  const span = Math.max(usualSpan, Math.ceil(phones.length / letters.length) + spare)
  const pairs = new Int32Array(letters.length * (phones.length + 1) * (span + 1)).fill(-1)
  letters.forEach((letter, i) => {
    const silent = ids.silent(letter)
    const mustReach = phones.length - (letters.length - i - 1) * span
    for (let j = Math.max(0, mustReach - span); j <= Math.min(phones.length, i * span); j++) {
      const cell = (i * (phones.length + 1) + j) * (span + 1)
      pairs[cell] = silent
      for (let k = 1; k <= span && j + k <= phones.length; k++)
        pairs[cell + k] = ids.extended(pairs[cell + k - 1], phones[j + k - 1])
    }
  })
  return { letters: letters.length, phones: phones.length, span, pairs }
}

function addExpectedCounts(
  { letters, phones, span, pairs }: Lattice,
  weights: Float64Array,
  counts: Float64Array,
  forward: Float64Array,
  backward: Float64Array
): void {
  const width = phones + 1
  const end = letters * width + phones
  forward.fill(0, 0, end + 1)[0] = 1
  backward.fill(0, 0, end + 1)[end] = 1
  for (let state = 0; state < letters * width; state++) {
    if (forward[state] === 0) continue
    for (let k = 0, at = state * (span + 1); k <= span && pairs[at + k] >= 0; k++) {
      forward[state + width + k] += forward[state] * weights[pairs[at + k]]
    }
  }
  const total = forward[end]
  if (!(total > 0)) return
  for (let state = letters * width - 1; state >= 0; state--) {
    if (forward[state] === 0) continue
    for (let k = 0, at = state * (span + 1); k <= span && pairs[at + k] >= 0; k++) {
      const onward = weights[pairs[at + k]] * backward[state + width + k]
      backward[state] += onward
      counts[pairs[at + k]] += (forward[state] * onward) / total
    }
  }
}

const leastProbability = 1e-12
/** Keeps a long word's product of weights from vanishing. */
const weightScale = 100

/** In an alphabet a run of phones pays double, or else a few letters would swallow all and leave the rest silent. */
function weightsFrom(counts: Float64Array, lengths: number[], maxPower: number): Float64Array {
  const total = counts.reduce((sum, count) => sum + count, 0)
  return counts.map(
    (count, pair) =>
      Math.max(count / total, leastProbability) ** clamp(lengths[pair], 1, maxPower) * weightScale
  )
}

function bestAlignment(
  example: Example,
  { letters, phones, span, pairs }: Lattice,
  weights: Float64Array
): AlignedWord {
  const width = phones + 1
  const best = new Array<number>((letters + 1) * width).fill(-Infinity)
  const taken = new Array<number>(best.length).fill(0)
  best[0] = 0
  for (let state = 0; state < letters * width; state++) {
    if (best[state] === -Infinity) continue
    for (let k = 0, at = state * (span + 1); k <= span && pairs[at + k] >= 0; k++) {
      const score = best[state] + Math.log(weights[pairs[at + k]])
      // The margin settles ties the same way in every word: of two equal letters, the first is heard.
      if (score < best[state + width + k] - 1e-9) continue
      best[state + width + k] = score
      taken[state + width + k] = k
    }
  }
  const sounds = new Array<string>(letters)
  for (let i = letters, j = phones; i > 0; i--) {
    const start = j - taken[i * width + j]
    sounds[i - 1] = example.phones
      .slice(start, j)
      .map((phone, at) => example.marks[start + at] + phone)
      .join(' ')
    j = start
  }
  return { letters: example.letters, sounds }
}
