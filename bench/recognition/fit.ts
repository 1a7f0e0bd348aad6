// `tsx bench/recognition/fit.ts` prints the numbers of src/main/checks/recognition/weights.ts, from the tuning speakers.
import { quantileOfSorted, sumBy } from '../../src/common/statistics'
import { cautionAt, usualMisfit } from '../../src/main/checks/recognition/combine'
import { featuresOf, scoreWords } from '../../src/main/checks/recognition/scores'
import type { WordSigns } from '../../src/main/checks/recognition/signs'
import { type Feature, featureWeights } from '../../src/main/checks/recognition/weights'
import { whisperCode } from '../../src/main/recognition/models/languages'
import { realModel } from '../../test/support/whisper'
import { realSpeakers } from '../speakers'
import { signsOfTrials, type Trial, trialsOf } from './trials'

interface Example extends Trial {
  speaker: string
  fold: number
  caution: number
  words: WordSigns[]
  /** The features of each word that may be the wrong one. */
  rows: number[][]
}

const names = Object.keys(featureWeights) as Feature[]
const folds = 5
const falseAlarmShare = 0.01
const training = { rounds: 600, step: 0.15, decay: 0.002, rightTakeWeight: 6 }
/** Enough of the languages that Whisper lacks to show what its guesses are worth. */
const unknownClips = 10
/** Its speaker says "Firma" for "Fabrik". */
const knownMisread = 'Pyroma'

/** A slip shows at its word, or at the next. */
function suspects({ slip }: Trial, words: WordSigns[]): number[] {
  const all = [...words.keys()].filter((at) => words[at].kind !== 'open')
  if (!slip) return all
  const first = words.findIndex(({ to, kind }) => to > slip.from || kind === 'end')
  const last = Math.max(
    first,
    words.findLastIndex(({ from }) => from < slip.to)
  )
  return all.filter((at) => at >= first && at <= last + 1)
}

async function tuningExamples(model: string): Promise<Example[]> {
  const examples: Example[] = []
  for (const [index, speaker] of realSpeakers('tuning').entries()) {
    const trials = trialsOf(speaker, whisperCode(speaker.language) ? undefined : unknownClips)
    const signs = await signsOfTrials(model, speaker, trials)
    const hearings = signs.map((words) => scoreWords(words))
    trials.forEach((trial, at) => {
      const words = signs[at]
      const rows = suspects(trial, words).map((word) => {
        const features = featuresOf(words, word)
        return names.map((name) => features[name])
      })
      const usual = usualMisfit(hearings[at], () => hearings)
      if (rows.length > 0 && usual !== undefined && !trial.text.includes(knownMisread))
        examples.push({
          ...trial,
          speaker: speaker.name,
          fold: index % folds,
          caution: cautionAt(usual),
          words,
          rows
        })
    })
  }
  return examples
}

/** Logistic regression in which a take's odds are the sum of its words', by Adam. */
function fit(examples: Example[]): Record<Feature, number> {
  const weightOf = ({ slip }: Example): number => (slip ? 1 : training.rightTakeWeight)
  const total = sumBy(examples, weightOf)
  const [weights, mean, square] = [0, 1, 2].map(() => names.map(() => 0))
  for (let round = 1; round <= training.rounds; round++) {
    const slopes = weights.map((weight, at) => (names[at] === 'always' ? 0 : training.decay * weight))
    for (const example of examples) {
      const odds = example.rows.map((row) =>
        Math.exp(row.reduce((sum, value, at) => sum + value * weights[at], 0))
      )
      const all = odds.reduce((sum, each) => sum + each)
      const error = ((all / (1 + all) - (example.slip ? 1 : 0)) * weightOf(example)) / total
      example.rows.forEach((row, word) =>
        row.forEach((value, at) => (slopes[at] += (error * value * odds[word]) / all))
      )
    }
    slopes.forEach((slope, at) => {
      mean[at] += 0.1 * (slope - mean[at])
      square[at] += Math.max(0.05, 1 / round) * (slope ** 2 - square[at])
      weights[at] -=
        (training.step * (1 - round / training.rounds) * mean[at]) / (Math.sqrt(square[at]) + 1e-9)
    })
  }
  return Object.fromEntries(names.map((name, at) => [name, Number(weights[at].toFixed(2))])) as Record<
    Feature,
    number
  >
}

async function main(model: string): Promise<void> {
  const examples = await tuningExamples(model)
  const heldOut = Array.from({ length: folds }, (_, fold) =>
    fit(examples.filter((each) => each.fold !== fold))
  )
  const scored = examples.map((example) => {
    const { misfit, words } = scoreWords(example.words, heldOut[example.fold])
    return { ...example, misfit, odds: Math.max(...words.map(([, , , odds]) => odds)) - example.caution }
  })
  const right = Float64Array.from(scored.filter(({ slip }) => !slip).map(({ odds }) => odds)).sort()
  const misreadOdds = quantileOfSorted(right, 1 - falseAlarmShare)
  for (const name of new Set(scored.map(({ speaker }) => speaker))) {
    const [wrong, own] = [true, false].map((hasSlip) =>
      scored.filter(({ speaker, slip }) => speaker === name && !!slip === hasSlip)
    )
    const flagged = (some: typeof scored): string =>
      `${some.filter(({ odds }) => odds > misreadOdds).length} of ${some.length}`
    const misfit = (sumBy(own, (each) => each.misfit ?? 1) / own.length).toFixed(2)
    console.log(`${name}, held out: caught ${flagged(wrong)}, false alarms ${flagged(own)}, misfit ${misfit}`)
  }
  console.log({ featureWeights: fit(examples), misreadOdds })
}

const base = realModel()
if (base) void main(base)
