import { createHash } from 'node:crypto'
import type { LanguageOverview, RulesState } from '../../common/contracts/language'
import type { Frontend } from '../pronunciation/frontend'
import { resolveLanguage } from '../pronunciation/languages'
import { readPart } from '../project/stored-language'
import type { Database } from '../project/database'
import { phonesIn, type ProjectLanguage } from './project-language'
import { ALL_WORDS, type TrainingRecord, usesRules } from './store'

/** Tells one state of the transcriptions from another. */
export function transcriptionsDigest({ db, frontend }: ProjectLanguage): string {
  const lexiconStamp = db.prepare("SELECT stamp FROM language_parts WHERE name = 'lexicon'").pluck().get()
  return createHash('sha256')
    .update(JSON.stringify([lexiconStamp, [...frontend.data.confirmed]]))
    .digest('hex')
}

function misfitsIn(frontend: Frontend, words: ReadonlyMap<string, string>): number {
  if ([...phonesIn(words)].every(frontend.phoneSet.admits)) return 0
  return [...words.values()].filter((transcription) => !frontend.fits(transcription)).length
}

const lexiconKeys = new WeakMap<object, Map<string, string>>()

function lexiconByKey(frontend: Frontend): Map<string, string> {
  const { lexicon } = frontend.data
  if (!lexiconKeys.has(lexicon))
    lexiconKeys.set(lexicon, new Map([...lexicon].map(([word, text]) => [frontend.keyOf(word), text])))
  return lexiconKeys.get(lexicon)!
}

function rulesState(db: Database, digest: string): RulesState | undefined {
  if (!db.prepare("SELECT 1 FROM language_parts WHERE name = 'rules'").get()) return undefined
  const record = readPart(db, 'training')
  if (!record) return { isOutdated: false, isUsed: usesRules(db) }
  const training = JSON.parse(record.toString()) as TrainingRecord
  return {
    words: training.words,
    heldOut: training.heldOut,
    isOutdated: training.digest !== digest,
    isUsed: usesRules(db)
  }
}

export function overviewOf(language: ProjectLanguage): LanguageOverview {
  const { db, frontend } = language
  const { confirmed, lexicon } = frontend.data
  const misfits = misfitsIn(frontend, confirmed) + misfitsIn(frontend, lexicon)
  const isUsable = (transcription?: string): boolean =>
    transcription !== undefined && (misfits === 0 || frontend.fits(transcription))
  const imported = lexiconByKey(frontend)
  const running = { runningWords: 0, runningConfirmed: 0, runningLexicon: 0 }
  for (const { word, count } of language.corpusWords().list) {
    running.runningWords += count
    if (isUsable(confirmed.get(word))) running.runningConfirmed += count
    else if (isUsable(imported.get(word))) running.runningLexicon += count
  }
  return {
    origin: frontend.phoneSet.origin,
    espeakSpeaksIt: resolveLanguage(frontend.tag).kind === 'espeak',
    confirmedWords: confirmed.size,
    lexiconWords: lexicon.size,
    misfits,
    ...running,
    rules: rulesState(db, transcriptionsDigest(language)),
    isCorpusStale: db.prepare('SELECT 1 FROM stale_words WHERE word = ?').get(ALL_WORDS) !== undefined
  }
}
