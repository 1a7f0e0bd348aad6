import type { SourceId } from '../../common/contracts/corpus'
import { type Entry, entryColumns, Ledger } from './ledger'
import type { Workbench } from './workbench'

const batchSentences = 5000

/** Gives each sentence that another source also holds to that source. */
function handOver(bench: Workbench, source: SourceId): void {
  const { corpus } = bench
  const shared = corpus.prepare<[number, number, number], Entry>(
    `SELECT ${entryColumns} FROM sentences
     WHERE source_id = ? AND id > ? AND EXISTS (SELECT 1 FROM repeats WHERE sentence_id = id) ORDER BY id LIMIT ?`
  )
  const claim = corpus.prepare<{ id: number }, { source: number; page: number | null }>(
    `DELETE FROM repeats
     WHERE sentence_id = :id AND source_id = (SELECT min(source_id) FROM repeats WHERE sentence_id = :id)
     RETURNING source_id AS source, page_id AS page`
  )
  const move = corpus.prepare('UPDATE sentences SET source_id = ?, page_id = ? WHERE id = ?')
  for (let entries, afterId = 0; (entries = shared.all(source, afterId, batchSentences)).length > 0;) {
    bench.job.throwIfCancelled()
    const batch = entries
    bench.change(() => {
      const ledger = new Ledger(corpus)
      for (const entry of batch) {
        const heir = claim.get({ id: entry.id })!
        move.run(heir.source, heir.page, entry.id)
        ledger.amend(entry, { ...entry, source: heir.source })
      }
      ledger.close()
    })
    afterId = batch[batch.length - 1].id
  }
}

async function deleteSentences(bench: Workbench, source: SourceId): Promise<number> {
  const { corpus, job } = bench
  const ids = corpus
    .prepare<[number], number>('SELECT id FROM sentences WHERE source_id = ? ORDER BY id')
    .pluck()
    .all(source)
  const within = 'source_id = ? AND id BETWEEN ? AND ?'
  const read = corpus.prepare<number[], string>(`SELECT text FROM sentences WHERE ${within}`).pluck()
  const remove = corpus.prepare<number[], Entry>(
    `DELETE FROM sentences WHERE ${within} RETURNING ${entryColumns}`
  )
  for (let done = 0; done < ids.length; done += batchSentences) {
    job.progress({ done, total: ids.length })
    const range = [source, ids[done], ids[Math.min(ids.length, done + batchSentences) - 1]]
    // Only the front end knows which words a sentence was counted as.
    await bench.submit({
      texts: read.all(...range),
      write({ words }) {
        const ledger = new Ledger(corpus)
        for (const entry of remove.all(...range)) ledger.strike(entry)
        ledger.countWords(words, -1)
        ledger.close()
      }
    })
  }
  await bench.flush()
  return ids.length
}

function empty({ corpus }: Workbench): number {
  const { changes } = corpus.prepare('DELETE FROM sentences').run()
  for (const table of ['sources', 'pages', 'repeats', 'tallies', 'words', 'stale_words'])
    corpus.exec(`DELETE FROM ${table}`)
  corpus.exec("INSERT INTO search (search) VALUES ('delete-all')")
  return changes
}

/** Removes a source and the sentences that no other holds, and returns how many those were. */
export async function removeSource(bench: Workbench, source: SourceId): Promise<number> {
  const { corpus } = bench
  const sources = corpus.prepare<[], number>('SELECT id FROM sources').pluck().all()
  if (!sources.includes(source)) return 0
  if (sources.length === 1) return bench.change(() => empty(bench))
  bench.change(() => {
    corpus.prepare("UPDATE sources SET state = 'removing' WHERE id = ?").run(source)
    corpus.prepare('DELETE FROM repeats WHERE source_id = ?').run(source)
  })
  handOver(bench, source)
  const removed = await deleteSentences(bench, source)
  bench.change(() => {
    corpus.prepare('DELETE FROM pages WHERE source_id = ?').run(source)
    corpus.prepare('DELETE FROM sources WHERE id = ?').run(source)
  })
  return removed
}
