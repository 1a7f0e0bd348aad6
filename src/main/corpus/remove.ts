import type { SourceId } from '../../common/contracts/corpus'
import type { Database } from '../project/database'
import { type IndexedSentence, indexedColumns, SentenceIndexes } from './indexes'
import { reindex } from './reindex'
import { forgetRemovals, keepForRestoring } from './restore'
import type { CorpusWriter } from './writer'

const batchSentences = 5000

/** Gives each sentence that another source also holds to that source. */
function reassignShared(writer: CorpusWriter, source: SourceId): void {
  const { corpus } = writer
  const shared = corpus.prepare<[number, number, number], IndexedSentence>(
    `SELECT ${indexedColumns} FROM sentences
     WHERE source_id = ? AND id > ? AND EXISTS (SELECT 1 FROM repeats WHERE sentence_id = id) ORDER BY id LIMIT ?`
  )
  const claim = corpus.prepare<{ id: number }, { source: number; page: number | null }>(
    `DELETE FROM repeats
     WHERE sentence_id = :id AND source_id = (SELECT min(source_id) FROM repeats WHERE sentence_id = :id)
     RETURNING source_id AS source, page_id AS page`
  )
  const move = corpus.prepare('UPDATE sentences SET source_id = ?, page_id = ? WHERE id = ?')
  let batch = shared.all(source, 0, batchSentences)
  while (batch.length > 0) {
    writer.job.throwIfCancelled()
    writer.commit(() => {
      const indexes = new SentenceIndexes(corpus)
      for (const sentence of batch) {
        const holder = claim.get({ id: sentence.id })!
        move.run(holder.source, holder.page, sentence.id)
        indexes.update(sentence, { ...sentence, source: holder.source })
      }
      indexes.saveTallies()
    })
    batch = shared.all(source, batch[batch.length - 1].id, batchSentences)
  }
}

async function deleteSentences(writer: CorpusWriter, source: SourceId): Promise<number> {
  const { corpus, job } = writer
  const ids = corpus
    .prepare<[number], number>('SELECT id FROM sentences WHERE source_id = ? ORDER BY id')
    .pluck()
    .all(source)
  const within = 'source_id = ? AND id BETWEEN ? AND ?'
  const read = corpus.prepare<number[], string>(`SELECT text FROM sentences WHERE ${within}`).pluck()
  const remove = corpus.prepare<number[], IndexedSentence>(
    `DELETE FROM sentences WHERE ${within} RETURNING ${indexedColumns}`
  )
  for (let done = 0; done < ids.length; done += batchSentences) {
    job.progress({ done, total: ids.length })
    const range = [source, ids[done], ids[Math.min(ids.length, done + batchSentences) - 1]]
    // Only the front end knows which words a sentence was counted as.
    await writer.submit({
      texts: read.all(...range),
      write({ words }) {
        const indexes = new SentenceIndexes(corpus)
        for (const sentence of remove.all(...range)) indexes.remove(sentence)
        indexes.countWords(words, -1)
        indexes.saveTallies()
      }
    })
  }
  await writer.flush()
  return ids.length
}

function deleteEverything({ corpus }: CorpusWriter): number {
  const { changes } = corpus.prepare('DELETE FROM sentences').run()
  for (const table of ['sources', 'repeats', 'tallies', 'words', 'stale_words'])
    corpus.exec(`DELETE FROM ${table}`)
  corpus.exec("INSERT INTO search (search) VALUES ('delete-all')")
  return changes
}

/** Removes a source and the sentences that no other holds, and returns how many those were. */
export async function removeSource(writer: CorpusWriter, source: SourceId): Promise<number> {
  const { corpus } = writer
  const sources = corpus.prepare<[], number>('SELECT id FROM sources').pluck().all()
  if (!sources.includes(source)) return 0
  await reindex(writer)
  if (sources.length === 1) {
    return writer.commit(() => {
      keepForRestoring(corpus, source)
      return deleteEverything(writer)
    })
  }
  writer.commit(() => {
    keepForRestoring(corpus, source)
    corpus.prepare("UPDATE sources SET state = 'removing' WHERE id = ?").run(source)
    corpus.prepare('DELETE FROM repeats WHERE source_id = ?').run(source)
  })
  reassignShared(writer, source)
  const removed = await deleteSentences(writer, source)
  writer.commit(() => corpus.prepare('DELETE FROM sources WHERE id = ?').run(source))
  return removed
}

/** Finishes the removals that were cut short, and forgets what these and earlier ones kept. */
export async function finishRemovals(writer: CorpusWriter): Promise<void> {
  const { corpus } = writer
  forgetRemovals(corpus)
  const begun = corpus.prepare<[], SourceId>("SELECT id FROM sources WHERE state = 'removing'").pluck().all()
  for (const source of begun) await removeSource(writer, source)
  forgetRemovals(corpus)
}

export function hasRemovalsToFinish(corpus: Database): boolean {
  const left = "SELECT 1 FROM removed_sources UNION ALL SELECT 1 FROM sources WHERE state = 'removing'"
  return corpus.prepare(left).get() !== undefined
}
