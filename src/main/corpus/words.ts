import type { Database } from '../project/database'
import { writeAtomically } from '../runtime/files'
import { formatLines } from '../text/format-lines'

export interface WordCount {
  count: number
  /** How many of those were written without a capital. A name has none. */
  lowercase: number
}

export interface CasedCount extends WordCount {
  /** How many were written all in capitals. */
  capitals: number
}

export interface CountedWord extends CasedCount {
  word: string
}

/** Every word of the corpus, by the front end's `key`. */
export function loadWordCounts(corpus: Database): Map<string, WordCount> {
  const rows = corpus.prepare<[], [string, number, number]>('SELECT word, count, lowercase FROM words').raw()
  const counts = new Map<string, WordCount>()
  for (const [word, count, lowercase] of rows.iterate()) counts.set(word, { count, lowercase })
  return counts
}

/** The most frequent words first; all of them without a `limit`. */
export function frequentWords(corpus: Database, limit = -1, minCount = 1): CountedWord[] {
  return corpus
    .prepare<[number, number], CountedWord>(
      'SELECT word, count, lowercase, capitals FROM words WHERE count >= ? ORDER BY count DESC, word LIMIT ?'
    )
    .all(minCount, limit)
}

/** Changes with the words and their counts, but not when sentences are only transcribed again. */
export function wordCountsStamp(corpus: Database): string {
  return String(
    corpus
      .prepare('SELECT count(*), total(count), total(capitals), total(count * length(word)) FROM words')
      .raw()
      .get()
  )
}

/** Writes `word`, tab, `count` lines, most frequent first, and returns how many. */
export function writeWordList(corpus: Database, file: string, minCount = 1): number {
  const words = frequentWords(corpus, -1, minCount)
  // A spreadsheet would take a word that starts with one of these for a formula.
  const asText = (word: string): string => word.replace(/^[=+\-@]/, "'$&")
  writeAtomically(
    file,
    formatLines(words, ({ word, count }) => `${asText(word)}\t${count}`)
  )
  return words.length
}
