import { severityLimits } from '../../src/common/contracts/labels'
import { phoneClasses } from '../../src/common/phones'
import { seededRandom } from '../../src/common/random'
import { Aligner } from '../../src/main/alignment/aligner'
import type { SpeakerModel } from '../../src/main/alignment/speaker-model'
import { signalOf } from '../../src/main/audio/signal'
import { createFrontend, espeakFrontend } from '../../src/main/pronunciation/frontend'
import { bareLanguage } from '../../src/main/pronunciation/language-data'
import type { Figure } from '../figures'
import { arcticPhoneErrors, percentWithin, readPublished, wordErrors } from './boundaries'
import {
  type Fault,
  faultyTrials,
  otherSentences,
  type Outcome,
  pointsAtFault,
  runTrial,
  severityOf,
  trainOn
} from './misreads'
import { type Clip, cutAtPauses, readClips } from './speech'

type Report = (figure: Figure) => void

const threeWords: Fault[] = ['replaced', 'skipped', 'added', 'repeated']

async function reportBoundaries(aligner: Aligner, report: Report): Promise<void> {
  const labels = (
    { samples, rateHz, text }: Clip,
    model?: SpeakerModel
  ): ReturnType<Aligner['align']>['labels'] => aligner.align(signalOf(samples, rateHz), text, model).labels
  const mfa = await Promise.all(
    ['mfa/acoustic_corpus', 'mfa/cold_corpus'].map((name) => readPublished(name, name, 'words'))
  )
  const praatio = [
    await readPublished('praatio-48k/bobby', 'praatio-48k/bobby_words', 'word'),
    await readPublished('praatio-48k/mary', 'praatio-48k/mary', 'word')
  ]
  const share = (name: string, errors: number[], atLeast?: number): void =>
    report({
      name,
      value: percentWithin(errors, 0.05),
      unit: '%',
      atLeast,
      note: `of ${errors.length}; ${percentWithin(errors, 0.02).toFixed(0)}% within 20 ms`
    })

  const [tuned, heldOut] = [mfa, praatio].map((files) =>
    files.flatMap(({ clip, words }) => wordErrors(labels(clip), words))
  )
  share('Word boundaries within 50 ms, no training', [...tuned, ...heldOut], 78)
  share('  mfa (tuned on)', tuned)
  share('  praatio-48k', heldOut)
  const trained = mfa.flatMap(({ clip, words }, at) => {
    const other = mfa[1 - at]
    return wordErrors(labels(clip, trainOn(aligner, cutAtPauses(other.clip, other.words))), words)
  })
  share("  mfa, each file after training on the speaker's other one", trained)
  share(
    'Phone boundaries of arctic_a0009 within 50 ms, no training',
    arcticPhoneErrors(labels((await readClips('cmu-arctic', 'a0009'))[0])),
    90
  )
}

interface Speaker {
  clips: Clip[]
  /** The takes that models are trained on. The default is the clips themselves. */
  teachers?: Clip[]
}

/** Tries each clip as a speaker's first take, and after training on takes of other texts. */
function runSpeaker(
  aligner: Aligner,
  { clips, teachers = clips }: Speaker,
  sentences: string[][],
  draws: number
): { first: Outcome[]; trained: Outcome[] } {
  const random = seededRandom(7)
  const texts = [...new Set(teachers.map(({ text }) => text))]
  const folds = texts.length > 12 ? 2 : Math.min(texts.length, 5)
  const foldOf = ({ text }: Clip): number => texts.indexOf(text) % folds
  const models = Array.from({ length: folds }, (_, fold) =>
    trainOn(
      aligner,
      teachers.filter((clip) => foldOf(clip) !== fold)
    )
  )
  const outcomes = { first: [] as Outcome[], trained: [] as Outcome[] }
  for (const clip of clips) {
    const faulty = Array.from({ length: draws }, () => faultyTrials(aligner, clip, sentences, random)).flat()
    const model = models[foldOf(clip)]
    for (const trial of [{ fault: 'none', clip, words: [0, 0] } as (typeof faulty)[number], ...faulty]) {
      const first = runTrial(aligner, trial)
      outcomes.first.push(first)
      outcomes.trained.push(model ? runTrial(aligner, trial, model) : first)
    }
  }
  return outcomes
}

function reportRates(report: Report, title: string, outcomes: Outcome[], hasTargets = false): void {
  const rate = (name: string, faults: Fault[], target: Partial<Figure> = {}): void => {
    const trials = outcomes.filter(({ fault }) => faults.includes(fault))
    const flagged = (limit: number): number => trials.filter((outcome) => severityOf(outcome) > limit).length
    const { low, normal, high } = severityLimits
    const note = `${flagged(normal)} of ${trials.length}; low ${flagged(low)}, high ${flagged(high)}`
    report({
      name: `${title}: ${name}`,
      value: (100 * flagged(normal)) / trials.length,
      unit: '%',
      note,
      ...(hasTargets && target)
    })
  }
  rate('false alarms', ['none'], { atMost: 5 })
  rate('wrong sentences', ['sentence'], { atLeast: 95 })
  rate('three-word errors', threeWords, { atLeast: 85 })
  if (hasTargets) for (const fault of threeWords) rate(`  ${fault}`, [fault])
  rate('single wrong words', ['word'])
  if (!hasTargets) return
  const caught = outcomes.filter(
    (outcome) => threeWords.includes(outcome.fault) && outcome.alignment && severityOf(outcome) > 1
  )
  report({
    name: `${title}: underlined at the error`,
    value: (100 * caught.filter(pointsAtFault).length) / caught.length,
    unit: '%'
  })
}

export async function reportAccuracy(report: Report): Promise<void> {
  const english = await Aligner.load(await espeakFrontend('en-US'))
  await reportBoundaries(english, report)
  const sentences = otherSentences('en')
  const group = (
    title: string,
    speakers: Speaker[],
    { aligner = english, pool = sentences, draws = 2, hasTargets = false } = {}
  ): void => {
    const results = speakers.map((speaker) => runSpeaker(aligner, speaker, pool, draws))
    const [first, trained] = [
      results.flatMap(({ first }) => first),
      results.flatMap(({ trained }) => trained)
    ]
    reportRates(report, `${title}, first take`, first)
    if (trained.some((outcome, at) => outcome !== first[at]))
      reportRates(report, `${title}, trained`, trained, hasTargets)
  }
  const speakersOf = (...sets: [string, string?][]): Promise<Speaker[]> =>
    Promise.all(sets.map(async ([folder, part]) => ({ clips: await readClips(folder, part) })))

  const heldOut = await speakersOf(['voicebank-48k', 'clean'], ['cmu-arctic', 'axb'], ['cmu-arctic', 'a0009'])
  group('Held-out speakers', heldOut, { hasTargets: true })
  group('Noisy takes', [{ clips: await readClips('voicebank-48k', 'noisy'), teachers: heldOut[0].clips }])
  group('German', await speakersOf(['thorsten-de']), {
    aligner: await Aligner.load(await espeakFrontend('de')),
    pool: otherSentences('de'),
    draws: 4
  })
  group('Tuning speakers', await speakersOf(['ljspeech'], ['cmu-arctic', 'aew']), {
    draws: 1,
    hasTargets: true
  })

  // English as a language that eSpeak lacks: only a lexicon of the words, made with eSpeak, and the phone bank.
  const { frontend } = english
  const words = [
    ...heldOut.flatMap(({ clips }) => clips.map(({ text }) => text)),
    ...sentences.slice(0, 300).map((sentence) => sentence.join(' '))
  ]
    .flatMap((text) => frontend.analyse(text).tokens)
    .filter(({ syllables }) => syllables.length > 0)
  const lexicon = new Map(
    words.map(({ key, syllables }) => [key, syllables.flatMap(({ phones }) => phones).join(' ')])
  )
  const phones = [...new Set([...lexicon.values()].flatMap((entry) => entry.split(' ')))].map(
    frontend.phoneSet.describe
  )
  const allophones = { name: 'test', locale: 'qaa', featureNames: Object.keys(phoneClasses), phones }
  const voiceless = await Aligner.load(await createFrontend({ ...bareLanguage('qaa'), lexicon, allophones }))
  group('Lexicon only', heldOut, { aligner: voiceless, pool: sentences.slice(0, 300), draws: 1 })
}
