import { inTransaction } from '../project/database'
import { loadFrontend } from '../project/frontend'
import { isInCapitals } from '../pronunciation/spelling'
import { indexedColumns, type IndexedSentence, SentenceIndexes } from './indexes'
import { reindexUntil } from './summary'
import type { CorpusWriter } from './writer'

const batchIds = 10_000

/** Indexes the sentences of format 1 as they are indexed now. */
export async function reindex({ db, corpus, job }: CorpusWriter): Promise<void> {
  if (reindexUntil(corpus) === 0) return
  const frontend = await loadFrontend(db)
  const read = corpus.prepare<[number, number], IndexedSentence>(
    `SELECT ${indexedColumns} FROM sentences WHERE id > ? AND id <= ?`
  )
  const countCapitals = corpus.prepare('UPDATE words SET capitals = capitals + 1 WHERE word = ?')
  function reindexBatch(): void {
    const until = reindexUntil(corpus)
    const after = Math.max(0, until - batchIds)
    const indexes = new SentenceIndexes(corpus)
    for (const sentence of read.all(after, until)) {
      // Plain ASCII has always been folded alike.
      if (/[^ -~]/.test(sentence.text)) indexes.reindex(sentence)
      if (sentence.phones === 0 || !/\p{Lu}[^\p{Ll}\s]*\p{Lu}/u.test(sentence.text)) continue
      for (const { kind, text, key } of frontend.analyse(sentence.text).tokens)
        if (kind === 'word' && isInCapitals(text)) countCapitals.run(key)
    }
    corpus.prepare('UPDATE revision SET reindex_until = ?').run(after)
  }
  while (reindexUntil(corpus) > 0) {
    job.throwIfCancelled()
    inTransaction(corpus, reindexBatch)
  }
}
