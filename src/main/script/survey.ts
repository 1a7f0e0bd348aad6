import type { SentenceId } from '../../common/ids'
import {
  type Eligibility,
  type LengthLimits,
  maryLimits,
  type SelectionSettings
} from '../../common/selection'
import { scanCandidates } from '../corpus/features'
import { textFinder } from '../corpus/sentences'
import { readStrictness } from '../corpus/strictness'
import { loadWordCounts } from '../corpus/words'
import { baseLanguage } from '../language/languages'
import { languageTag } from '../language/stored-language'
import type { Job } from '../runtime/job'
import { countHolders, diphoneLevel, prosodyLevel } from './engine/levels'
import { type Pool, PoolBuilder, prosodyBits, prosodySlots } from './engine/pool'
import { addToPool, diphoneKey, prosodyKey, soundOf } from './keys'
import { limitsWithin } from './methods'
import type { ProjectReader } from './project-reader'
import { createJudge, type Judge } from './readability/judge'
import { moodOf } from './readability/mood'
import { rememberedSurvey, rememberSurvey, type Survey, verdictOf } from './survey-store'

const usualLimits: LengthLimits = { minPhones: 20, maxPhones: 120 }
const wideLimits: LengthLimits = { minPhones: 1, maxPhones: 200 }
/** With fewer eligible sentences than this, limits that the user has not set are widened. */
const roomyCorpus = 2000
const sampleSize = 1000
const sentencesPerReport = 4096

/** Which sentences a script with these settings may use. The answer is kept until the corpus changes. */
export function surveyCorpus(reader: ProjectReader, settings: SelectionSettings, job: Job): Survey {
  const isMary = settings.method === 'marytts'
  const readable = settings.readable && !isMary
  const limits = limitsWithin(isMary ? maryLimits : usualLimits, settings)
  const rules = JSON.stringify([
    readStrictness(reader.db),
    isMary,
    readable,
    settings.minPhones,
    settings.maxPhones
  ])
  const remembered = rememberedSurvey(reader, rules)
  if (remembered) return remembered

  const judge = readable ? judgeFor(reader) : undefined
  let survey = scan(reader, limits, judge, job)
  if (survey.summary.eligible < (isMary ? 1 : roomyCorpus)) {
    const wider = scan(reader, limitsWithin(wideLimits, settings), judge, job)
    if (wider.summary.eligible > survey.summary.eligible)
      survey = { ...wider, summary: { ...wider.summary, widened: true } }
  }
  rememberSurvey(reader, rules, survey)
  return survey
}

function lastSentenceId({ corpus }: ProjectReader): number {
  return corpus.prepare<[], number>('SELECT coalesce(max(id), 0) FROM sentences').pluck().get()!
}

function judgeFor(reader: ProjectReader): Judge {
  const { corpus, db } = reader
  const step = Math.ceil(lastSentenceId(reader) / sampleSize)
  const firstFrom = corpus
    .prepare<[number], [number, string]>('SELECT id, text FROM sentences WHERE id >= ? LIMIT 1')
    .raw()
  const sample: string[] = []
  for (let row = firstFrom.get(0); row; row = firstFrom.get(row[0] + step)) sample.push(row[1])
  const confirmed = new Set(db.prepare<[], string>('SELECT word FROM confirmed_words').pluck().all())
  return createJudge({
    language: baseLanguage(languageTag(db)),
    wordCounts: loadWordCounts(corpus),
    confirmed,
    sample
  })
}

function scan(reader: ProjectReader, limits: LengthLimits, judge: Judge | undefined, job: Job): Survey {
  const textOf = textFinder(reader.corpus)
  const verdicts = new Uint32Array(lastSentenceId(reader) + 1)
  const builder = new PoolBuilder()
  const heard = new Set<number>()
  const counts = { reliable: 0, eligible: 0, tooShort: 0, tooLong: 0 }
  const faults: Eligibility['faults'] = {}
  scanCandidates(reader.corpus, readStrictness(reader.db), (id: SentenceId, features) => {
    if (++counts.reliable % sentencesPerReport === 0) {
      job.throwIfCancelled()
      job.progress({ done: id, total: verdicts.length, detail: 'Reading the corpus' })
    }
    if (features.length < limits.minPhones) return void counts.tooShort++
    if (features.length > limits.maxPhones) return void counts.tooLong++
    const text = textOf(id)!
    const verdict = verdictOf(soundOf(features), moodOf(text))
    const twinKey = verdict * 1024 + (features.length % 1024)
    const fault = judge && (judge.faultOf(text) ?? (heard.has(twinKey) ? 'repeats' : undefined))
    if (fault) return void (faults[fault] = (faults[fault] ?? 0) + 1)
    heard.add(twinKey)
    verdicts[id] = verdict
    counts.eligible = addToPool(builder, features) + 1
  })
  const summary = { ...limits, ...counts, faults, waived: judge?.waived ?? [], widened: false }
  return { summary, verdicts, ...holdersIn(builder.finish()) }
}

function holdersIn(pool: Pool): Pick<Survey, 'diphones' | 'prosody'> {
  const all = new Int32Array(pool.size).map((_, sentence) => sentence)
  const keyOf = (diphone: number): number => diphoneKey(pool.firstPhones[diphone], pool.nextPhones[diphone])
  const byKey = (holders: Int32Array, key: (index: number) => number): Map<number, number> =>
    new Map(
      [...holders.entries()].filter(([, count]) => count > 0).map(([index, count]) => [key(index), count])
    )
  return {
    diphones: byKey(countHolders(pool, diphoneLevel(pool), all), keyOf),
    prosody: byKey(countHolders(pool, prosodyLevel(pool), all), (unit) =>
      prosodyKey(keyOf(unit >> prosodyBits), unit % prosodySlots)
    )
  }
}
