import { UserError } from '../../../common/failure'
import type { Phone } from '../../../common/phones'
import { sumBy } from '../../../common/statistics'
import { PRIMARY, SECONDARY } from '../../../common/transcription'
import type { Job } from '../../runtime/job'
import { describerOf } from '../phone-set'
import { symbolsOf } from './examples'
import { type Graphone, Graphones } from './graphones'
import { Network, type Weights } from './network'
import { trainNetwork } from './train-network'
import { alignedWords, type TrainingSet } from './training-set'

/** A model but for its networks' weights. The n-grams are counted anew from `words` on loading, which is quick. */
export interface Draft {
  tag: string
  phones: Phone[]
  graphones: Graphone[]
  words: number[][]
  /** See `Context`. */
  sharedRows: number
}

export type Direction = 'forward' | 'backward'
export const directions: Direction[] = ['forward', 'backward']

export interface ModelContent extends Draft {
  weights: Record<Direction, Weights>
}

export const maxGraphones = 30_000
export const maxSharedRows = 8192
export const maxLetters = 4_000_000

export function inDirection<T>(items: T[], direction: Direction): T[] {
  return direction === 'forward' ? items : [...items].reverse()
}

/** The first step of training. The second, `trainWeights`, can run for both directions at once. */
export function draftModel(set: TrainingSet, job: Job): Draft {
  if (sumBy(set.entries, ([word]) => word.length) > maxLetters) throw tooLarge('4 million letters')
  const aligned = alignedWords(set, job)
  if (aligned.length === 0)
    throw new UserError('no-words', 'There are no transcribed words to learn from. Transcribe some first.')
  const graphones: Graphone[] = [['', '']]
  const numbers = new Map<string, number>()
  const numberOf = (letter: string, sound: string): number => {
    const name = `${letter} ${sound}`
    if (!numbers.has(name)) numbers.set(name, graphones.push([letter, sound]) - 1)
    return numbers.get(name)!
  }
  const words = aligned.map(({ letters, sounds }) =>
    letters.map((letter, at) => numberOf(letter, sounds[at]))
  )
  // A small lexicon shows many a vowel only with stress or only without, yet it must be able to take either.
  for (const [letter, sound] of graphones.slice(1)) numberOf(letter, withOtherStress(sound, set.phones))
  if (graphones.length > maxGraphones) throw tooLarge('30,000 different pairs of letter and sound')
  const letters = sumBy(words, (word) => word.length)
  return {
    tag: set.tag,
    phones: set.phones,
    graphones,
    words,
    sharedRows: Math.min(512 + letters, maxSharedRows)
  }
}

function tooLarge(limit: string): UserError {
  return new UserError(
    'too-large',
    `The lexicon has more than ${limit}, which is too many to train on. Use a part of it.`
  )
}

function withOtherStress(sound: string, phones: Phone[]): string {
  const symbols = symbolsOf([sound])
  if (symbols.includes(PRIMARY)) return symbols.filter((symbol) => symbol !== PRIMARY).join(' ')
  const vowel = symbols.findIndex((symbol) =>
    phones.some(({ name, kind }) => name === symbol && kind === 'vowel')
  )
  if (vowel >= 0 && !symbols.includes(SECONDARY)) symbols.splice(vowel, 0, PRIMARY)
  return symbols.join(' ')
}

export function trainWeights(draft: Draft, direction: Direction, job: Job): Weights {
  const graphones = new Graphones(draft.graphones, draft.words, describerOf(draft.phones))
  const network = new Network(graphones, draft.sharedRows)
  trainNetwork(
    network,
    graphones,
    draft.words.map((word) => inDirection(word, direction)),
    job
  )
  return network.save()
}

/** A job for one of several equal parts of the work. */
export function partOf(job: Job, index: number, parts: number): Job {
  return {
    ...job,
    progress: ({ done, total = 1, detail }) =>
      job.progress({ done: index + done / total, total: parts, detail })
  }
}

/** All the steps on one thread. */
export function trainModel(set: TrainingSet, job: Job): ModelContent {
  const draft = draftModel(set, job)
  const [forward, backward] = directions.map((direction, index) =>
    trainWeights(draft, direction, partOf(job, index, directions.length))
  )
  return { ...draft, weights: { forward, backward } }
}
