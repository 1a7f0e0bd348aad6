import { type Database, inTransaction } from '../project/database'
import { indexedColumns, type IndexedSentence, SentenceIndexes } from './indexes'
import type { CorpusWriter } from './writer'

const batchIds = 10_000

/** The last sentence that an earlier release may have indexed under another folding; 0 if there is none. */
export function refoldUntil(corpus: Database): number {
  return corpus.prepare<[], number>('SELECT refold_until FROM revision').pluck().get() ?? 0
}

/** Indexes such sentences again. Plain ASCII has always been folded alike. */
export function refoldIndex({ corpus, job }: CorpusWriter): void {
  const read = corpus.prepare<[number, number], IndexedSentence>(
    `SELECT ${indexedColumns} FROM sentences WHERE id > ? AND id <= ? AND length(text) < octet_length(text)`
  )
  while (refoldUntil(corpus) > 0) {
    job.throwIfCancelled()
    inTransaction(corpus, () => {
      const until = refoldUntil(corpus)
      const after = Math.max(0, until - batchIds)
      const indexes = new SentenceIndexes(corpus)
      for (const sentence of read.all(after, until)) indexes.reindex(sentence)
      corpus.prepare('UPDATE revision SET refold_until = ?').run(after)
    })
  }
}
