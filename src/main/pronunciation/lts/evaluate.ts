import type { Accuracy } from '../../../common/contracts/language'
import { seededRandom, shuffled } from '../../../common/random'
import { formatSyllables, isMark } from '../../../common/transcription'
import type { Job } from '../../runtime/job'
import { describerOf } from '../phone-set'
import { syllablesOf } from '../syllables'
import { LtsModel } from './model'
import type { Rules } from './rules'
import { partOf, trainModel } from './train'
import type { TrainingSet } from './training-set'

const folds = 10
/** Up to this size every word is held out in turn, since a tenth alone would say little. */
const smallLexicon = 300
const maxHeldOut = 2000

function editDistance(a: string[], b: string[]): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at)
  a.forEach((symbol, i) => {
    const next = [i + 1]
    b.forEach((other, j) =>
      next.push(Math.min(row[j] + Number(symbol !== other), row[j + 1] + 1, next[j] + 1))
    )
    row = next
  })
  return row[b.length]
}

/** Compares predictions with references, both as phones and marks parted by spaces. */
export function accuracyOf(pairs: [predicted: string, reference: string][]): Accuracy {
  const accuracy = { words: pairs.length, right: 0, rightWithMarks: 0, phones: 0, phoneErrors: 0 }
  for (const pair of pairs) {
    const [predicted, reference] = pair.map((text) =>
      text.split(' ').filter((symbol) => symbol && !isMark(symbol))
    )
    const errors = editDistance(predicted, reference)
    accuracy.right += Number(errors === 0)
    accuracy.rightWithMarks += Number(pair[0] === pair[1])
    accuracy.phones += reference.length
    accuracy.phoneErrors += errors
  }
  return accuracy
}

function predictions(rules: Rules, { phones, entries }: TrainingSet): [string, string][] {
  const describe = describerOf(phones)
  return entries.map(([word, transcription]) => [
    formatSyllables(rules.predict(word).syllables),
    formatSyllables(syllablesOf(transcription.split(' '), describe))
  ])
}

/** How well rules do on words that they were not trained on. Nothing for fewer than ten words. */
export function heldOutAccuracy(set: TrainingSet, job: Job): Accuracy | undefined {
  if (set.entries.length < folds) return undefined
  const entries = shuffled(set.entries, seededRandom(1))
  const size = Math.min(Math.ceil(entries.length / folds), maxHeldOut)
  const pairs: [string, string][] = []
  const rounds = entries.length <= smallLexicon ? Math.ceil(entries.length / size) : 1
  for (let round = 0; round < rounds; round++) {
    const [start, end] = [round * size, (round + 1) * size]
    const rest = [...entries.slice(0, start), ...entries.slice(end)]
    const model = new LtsModel(trainModel({ ...set, entries: rest }, partOf(job, round, rounds)))
    pairs.push(...predictions(model, { ...set, entries: entries.slice(start, end) }))
  }
  return accuracyOf(pairs)
}
