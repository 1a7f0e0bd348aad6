import type { SentenceId } from '../../common/contracts/ids'
import {
  type Eligibility,
  type LengthLimits,
  maryLimits,
  type SelectionSettings
} from '../../common/contracts/selection'
import { type Features, featuresOfSentence, scanCandidates } from '../corpus/features'
import { lastSentenceId, sampleOfTexts, textPager } from '../corpus/sentences'
import { readStrictness } from '../corpus/strictness'
import { loadWordCounts } from '../corpus/words'
import { confirmedWords, languageStamp, languageTag } from '../project/stored-language'
import type { Job } from '../runtime/job'
import { baseLanguage } from '../text/language-tag'
import { PoolBuilder, prosodyBits, prosodySlots } from './engine/pool'
import { diphoneKey, prosodyKey, soundOf, unitAt } from './keys'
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
    languageStamp(reader.db),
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

function judgeFor({ corpus, db }: ProjectReader): Judge {
  return createJudge({
    language: baseLanguage(languageTag(db)),
    wordCounts: loadWordCounts(corpus),
    confirmed: new Set(confirmedWords(db).keys()),
    sample: sampleOfTexts(corpus, sampleSize)
  })
}

/** Counts the sentences that hold each key. */
class Tally {
  private readonly counts: number[] = []
  private readonly lastSeenIn: number[] = []

  add(key: number, sentence: number): void {
    while (this.counts.length <= key) {
      this.counts.push(0)
      this.lastSeenIn.push(-1)
    }
    if (this.lastSeenIn[key] === sentence) return
    this.lastSeenIn[key] = sentence
    this.counts[key]++
  }

  toMap(keyOf: (index: number) => number): Map<number, number> {
    return new Map(this.counts.flatMap((count, index) => (count > 0 ? [[keyOf(index), count] as const] : [])))
  }
}

/** How many sentences hold each diphone, and each diphone with its prosody. */
class HolderCounter {
  sentences = 0
  /** Only its numbering of diphones is used. */
  private readonly numbering = new PoolBuilder()
  private readonly diphones = new Tally()
  private readonly units = new Tally()

  add(features: Features): void {
    for (let at = 0; at < features.length; at++) {
      const unit = unitAt(this.numbering, features, at)
      this.units.add(unit, this.sentences)
      this.diphones.add(unit >> prosodyBits, this.sentences)
    }
    this.sentences++
  }

  finish(): Pick<Survey, 'diphones' | 'prosody'> {
    const { firstPhones, nextPhones } = this.numbering.finish()
    const keyOf = (diphone: number): number => diphoneKey(firstPhones[diphone], nextPhones[diphone])
    return {
      diphones: this.diphones.toMap(keyOf),
      prosody: this.units.toMap((unit) => prosodyKey(keyOf(unit >> prosodyBits), unit % prosodySlots))
    }
  }
}

function scan(reader: ProjectReader, limits: LengthLimits, judge: Judge | undefined, job: Job): Survey {
  const textOf = textPager(reader.corpus)
  const verdicts = new Uint32Array(lastSentenceId(reader.corpus) + 1)
  const holders = new HolderCounter()
  const counts = { reliable: 0, tooShort: 0, tooLong: 0 }
  const faults: Eligibility['faults'] = {}
  const firstWithVerdict = new Map<number, SentenceId>()

  function isRepeat(verdict: number, features: Features): boolean {
    const first = firstWithVerdict.get(verdict)
    return first !== undefined && featuresOfSentence(reader.corpus, first)!.join() === features.join()
  }

  function admit(id: SentenceId, features: Features): void {
    const text = textOf(id)
    const verdict = verdictOf(soundOf(features), moodOf(text))
    const fault = judge && (judge.faultOf(text) ?? (isRepeat(verdict, features) ? 'repeats' : undefined))
    if (fault) {
      faults[fault] = (faults[fault] ?? 0) + 1
      return
    }
    if (judge) firstWithVerdict.set(verdict, id)
    verdicts[id] = verdict
    holders.add(features)
  }

  scanCandidates(reader.corpus, readStrictness(reader.db), (id, features) => {
    counts.reliable++
    if (counts.reliable % sentencesPerReport === 0) {
      job.throwIfCancelled()
      job.progress({ done: id, total: verdicts.length, detail: 'Reading the corpus' })
    }
    if (features.length < limits.minPhones) counts.tooShort++
    else if (features.length > limits.maxPhones) counts.tooLong++
    else admit(id, features)
  })
  const summary = {
    ...limits,
    ...counts,
    eligible: holders.sentences,
    faults,
    waived: judge?.waived ?? [],
    widened: false
  }
  return { summary, verdicts, ...holders.finish() }
}
