import { createHash } from 'node:crypto'
import type { LanguageOverview, MissingLetter, RulesState } from '../../common/contracts/language'
import type { Frontend } from '../pronunciation/frontend'
import { resolveLanguage } from '../pronunciation/languages'
import { ALL_WORDS, confirmedWords, hasPart, staleWords, stampOf } from '../project/stored-language'
import type { Database } from '../project/database'
import { readTrainingRecord } from './changes'
import { phonesIn, type ProjectLanguage } from './project-language'
import { confirmedBasisOf } from './words'

/** Tells one state of the transcriptions from another. */
export function transcriptionsDigest(db: Database): string {
  return createHash('sha256')
    .update(JSON.stringify([stampOf(db, 'lexicon'), [...confirmedWords(db)]]))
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

function rulesState(db: Database): RulesState | undefined {
  if (!hasPart(db, 'rules')) return undefined
  const isUsed = hasPart(db, 'use-rules')
  const training = readTrainingRecord(db)
  if (!training) return { isOutdated: false, isUsed }
  const { words, heldOut, digest } = training
  return { words, heldOut, isOutdated: digest !== transcriptionsDigest(db), isUsed }
}

const lettersIn = (word: string): string[] => word.match(/[\p{L}\p{M}]/gu) ?? []

/** The corpus's letters that no transcribed word has, so that no rules can learn them. The commonest come first. */
function lettersWithoutExample(language: ProjectLanguage): MissingLetter[] {
  const { frontend } = language
  const shown = new Set<string>()
  for (const words of [frontend.data.confirmed, frontend.data.lexicon]) {
    for (const [word, transcription] of words) {
      const letters = lettersIn(frontend.keyOf(word))
      if (letters.every((letter) => shown.has(letter)) || !frontend.fits(transcription)) continue
      for (const letter of letters) shown.add(letter)
    }
  }
  const missing = new Map<string, MissingLetter>()
  for (const { word, count } of language.corpusWords().list) {
    for (const letter of new Set(lettersIn(frontend.keyOf(word)))) {
      if (shown.has(letter)) continue
      const found = missing.get(letter) ?? { letter, example: word, runningWords: 0 }
      found.runningWords += count
      missing.set(letter, found)
    }
  }
  return [...missing.values()].sort((a, b) => b.runningWords - a.runningWords)
}

export function overviewOf(language: ProjectLanguage): LanguageOverview {
  const { db, frontend } = language
  const { confirmed, lexicon } = frontend.data
  const misfits = misfitsIn(frontend, confirmed) + misfitsIn(frontend, lexicon)
  const isUsable = (transcription?: string): boolean =>
    transcription !== undefined && (misfits === 0 || frontend.fits(transcription))
  const imported = lexiconByKey(frontend)
  const running = { runningWords: 0, runningConfirmed: 0, runningLexicon: 0 }
  for (const { word, count, capitals } of language.corpusWords().list) {
    running.runningWords += count
    if (isUsable(confirmed.get(word)) || confirmedBasisOf(frontend, word)) running.runningConfirmed += count
    else if (isUsable(imported.get(capitals > 0 ? frontend.keyOf(word) : word)))
      running.runningLexicon += count
  }
  const rules = rulesState(db)
  const { sentences, unpronounced } = language.corpusSentences()
  return {
    origin: frontend.phoneSet.origin,
    espeakSpeaksIt: resolveLanguage(frontend.tag).kind === 'espeak',
    confirmedWords: confirmed.size,
    lexiconWords: lexicon.size,
    misfits,
    ...running,
    rules,
    sentences,
    unpronouncedSentences: unpronounced,
    missingLetters: rules?.isUsed && rules.words && !frontend.espeak ? lettersWithoutExample(language) : [],
    isCorpusStale: staleWords(db).words.has(ALL_WORDS)
  }
}
