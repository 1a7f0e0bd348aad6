import type { SourceId } from '../../common/contracts/corpus'
import { type Database, inTransaction } from '../project/database'
import { indexedColumns, type IndexedSentence, SentenceIndexes, storedFeatures } from './indexes'
import { restoreRows, type SavedRow } from '../project/rows'
import { hashOf, sentenceFinder } from './sentences'
import type { Transcribed } from './transcribe'
import type { CorpusWriter } from './writer'

interface RemovedSentence {
  id: number
  page: number | null
  wasRepeat: number
  text: string
}

const batchSentences = 5000

/** Copies a source aside. One that is partly removed already keeps what was copied before. */
export function keepForRestoring(corpus: Database, source: SourceId): void {
  const row = corpus.prepare('SELECT * FROM sources WHERE id = ?').get(source)
  corpus.prepare('INSERT OR IGNORE INTO removed_sources VALUES (?, ?)').run(source, JSON.stringify(row))
  corpus
    .prepare(
      `INSERT OR IGNORE INTO removed_sentences
       SELECT source_id, id, page_id, 0, text FROM sentences WHERE source_id = :source
       UNION ALL
       SELECT repeats.source_id, id, repeats.page_id, 1, text FROM repeats JOIN sentences ON id = sentence_id
       WHERE repeats.source_id = :source`
    )
    .run({ source })
}

export function forgetRemovals(corpus: Database): void {
  inTransaction(corpus, () =>
    corpus.exec(`
      DELETE FROM pages WHERE source_id IN (SELECT id FROM removed_sources EXCEPT SELECT id FROM sources);
      DELETE FROM removed_sentences;
      DELETE FROM removed_sources;
    `)
  )
}

/** Those that have left the corpus come back under their own ids, and so in their old places. */
function insertSentences(
  corpus: Database,
  source: SourceId,
  sentences: RemovedSentence[],
  transcribed: Transcribed
): void {
  const indexes = new SentenceIndexes(corpus)
  const featuresOf = storedFeatures(corpus, transcribed)
  const insert = corpus.prepare(
    'INSERT INTO sentences (id, source_id, page_id, hash, doubts, text, features) VALUES (?, ?, ?, ?, ?, ?, ?)'
  )
  sentences.forEach(({ id, page, text }, index) => {
    const [doubts, features] = [transcribed.doubts[index], featuresOf(index)]
    insert.run(id, source, page, hashOf(text), doubts, text, features)
    indexes.add({ id, source, doubts, phones: features.length / 2, text })
  })
  indexes.countWords(transcribed.words, 1)
  indexes.saveTallies()
}

/** Those that another source holds become this one's again if it had brought them first, and else its repeats. */
function reclaimSentences(corpus: Database, source: SourceId, sentences: RemovedSentence[]): void {
  const indexes = new SentenceIndexes(corpus)
  const find = corpus.prepare<[number, string], IndexedSentence & { page: number | null }>(
    `SELECT ${indexedColumns}, page_id AS page FROM sentences WHERE hash = ? AND text = ?`
  )
  const repeat = corpus.prepare('INSERT OR IGNORE INTO repeats VALUES (?, ?, ?)')
  const move = corpus.prepare('UPDATE sentences SET source_id = ?, page_id = ? WHERE id = ?')
  for (const { id, page, wasRepeat, text } of sentences) {
    const held = find.get(hashOf(text), text)!
    if (held.source === source) continue
    if (wasRepeat || held.id !== id) repeat.run(held.id, source, page)
    else {
      repeat.run(id, held.source, held.page)
      move.run(source, page, id)
      indexes.update(held, { ...held, source })
    }
  }
  indexes.saveTallies()
}

/**
 * Takes back a removal, and can be run again if it is cut short. Returns false if nothing is kept of the source, or
 * its file has been added again since.
 */
export async function restoreSource(writer: CorpusWriter, source: SourceId): Promise<boolean> {
  const { corpus, job } = writer
  const saved = corpus
    .prepare<[number], string>('SELECT row FROM removed_sources WHERE id = ?')
    .pluck()
    .get(source)
  if (saved === undefined) return false
  const row = JSON.parse(saved) as SavedRow
  const setState = corpus.prepare('UPDATE sources SET state = ?, resume_mark = ? WHERE id = ?')
  writer.commit(() => restoreRows(corpus, 'sources', [row]))
  // Until it is whole it counts as an unfinished import, which adding its file again would complete.
  if (writer.commit(() => setState.run('partial', 0, source)).changes === 0) return false

  const total = corpus
    .prepare<[number], number>('SELECT count(*) FROM removed_sentences WHERE source_id = ?')
    .pluck()
    .get(source)!
  const read = corpus.prepare<number[], RemovedSentence>(
    `SELECT sentence_id AS id, page_id AS page, was_repeat AS wasRepeat, text FROM removed_sentences
     WHERE source_id = ? AND sentence_id > ? ORDER BY sentence_id LIMIT ?`
  )
  const idOf = sentenceFinder(corpus)
  let afterId = 0
  for (let done = 0; done < total; done += batchSentences) {
    job.progress({ done, total })
    const batch = read.all(source, afterId, batchSentences)
    afterId = batch[batch.length - 1].id
    const gone = new Set(batch.filter(({ text }) => idOf(text) === undefined))
    const held = batch.filter((sentence) => !gone.has(sentence))
    await writer.submit({
      texts: [...gone].map(({ text }) => text),
      write(transcribed) {
        insertSentences(corpus, source, [...gone], transcribed)
        reclaimSentences(corpus, source, held)
      }
    })
  }
  await writer.flush()
  writer.commit(() => {
    setState.run(row.state, row.resume_mark, source)
    corpus.prepare('DELETE FROM removed_sentences WHERE source_id = ?').run(source)
    corpus.prepare('DELETE FROM removed_sources WHERE id = ?').run(source)
  })
  return true
}
