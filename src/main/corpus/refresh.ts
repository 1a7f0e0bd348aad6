import { spellNumbers } from '../pronunciation/numbers'
import { languageStamp } from '../project/stored-language'
import { type IndexedSentence, indexedColumns, SentenceIndexes, storedFeatures } from './indexes'
import { reindex } from './reindex'
import { phraseOf, searchTerms } from './search-terms'
import type { Transcribed } from './transcribe'
import type { CorpusWriter } from './writer'

/** With more words than this, looking for their sentences is no quicker than doing them all. */
const manyWords = 2000
const batchSentences = 4000
const anyNumber = [...'0123456789'].map((digit) => `"${digit}"*`).join(' OR ')

interface StaleWord {
  id: number
  word: string | null
  afterId: number
}

/** Notes the work first, so that it is taken up again if the process dies in the middle. */
function markStale(writer: CorpusWriter, words: string[] | 'all'): void {
  const { corpus } = writer
  writer.commit(() => {
    const insert = corpus.prepare('INSERT INTO stale_words (word) VALUES (?)')
    if (words === 'all' || words.length > manyWords) {
      corpus.exec('DELETE FROM stale_words')
      insert.run(null)
    } else for (const word of words) insert.run(word)
    corpus.prepare('UPDATE revision SET language = ?').run(languageStamp(writer.db))
  })
}

/** Whether "20" or the like is spoken with one of these words, although its text does not have it. */
function spellsNumbers(words: string[], language: string): boolean {
  const numbers = [...Array(101).keys(), 200, 500, 1905, 1e3, 2e3, 1e4, 1e6, 2e6, 1e8, 1e9]
  const ordinals = language.startsWith('en') ? numbers.flatMap((number) => [`${number}th`, `${number}s`]) : []
  const examples = [...numbers, ...ordinals, '1st', '2nd', '3rd', '-1.5', '$1', '$2.50', '£2', '€2', '3:00']
  const spoken = new Set(
    searchTerms(spellNumbers(examples.join(' ; '), language))
      .toLowerCase()
      .split(/[^\p{L}\p{M}]+/u)
  )
  return words.some((word) => spoken.has(searchTerms(word).trim().split(' ')[0]))
}

function sentencesWith(writer: CorpusWriter, words: string[]): number[] {
  const phrases = words.flatMap((word) => phraseOf(word) ?? [])
  if (spellsNumbers(words, writer.language)) phrases.push(anyNumber)
  const find = writer.corpus
    .prepare<[string], number>('SELECT rowid FROM search WHERE search MATCH ?')
    .pluck()
  const ids = new Set(phrases.flatMap((phrase) => find.all(`terms : (${phrase})`)))
  return [...ids].sort((a, b) => a - b)
}

function rewrite({ corpus }: CorpusWriter, ids: number[], transcribed: Transcribed): void {
  const indexes = new SentenceIndexes(corpus)
  const featuresOf = storedFeatures(corpus, transcribed)
  const read = corpus.prepare<[number], IndexedSentence & { features: Buffer | null }>(
    `SELECT ${indexedColumns}, features FROM sentences WHERE id = ?`
  )
  const update = corpus.prepare('UPDATE sentences SET doubts = ?, features = ? WHERE id = ?')
  ids.forEach((id, index) => {
    const before = read.get(id)
    const [doubts, features] = [transcribed.doubts[index], featuresOf(index)]
    if (!before || (before.doubts === doubts && before.features?.equals(features))) return
    update.run(doubts, features, id)
    indexes.update(before, { ...before, doubts, phones: features.length / 2 })
  })
  indexes.saveTallies()
}

async function transcribeStale(writer: CorpusWriter): Promise<void> {
  const { corpus, job } = writer
  const stale = corpus
    .prepare<[], StaleWord>('SELECT id, word, after_id AS afterId FROM stale_words ORDER BY id')
    .all()
  if (stale.length === 0) return
  await reindex(writer)
  const everything = stale.find(({ word }) => word === null)
  const words = stale.flatMap(({ word }) => word ?? [])
  const later = corpus.prepare<[number], number>('SELECT id FROM sentences WHERE id > ? ORDER BY id').pluck()
  const rest = everything ? later.all(everything.afterId) : []
  const ids = [
    ...sentencesWith(writer, words).filter((id) => id <= (everything?.afterId ?? Infinity)),
    ...rest
  ]
  const read = corpus.prepare<[string], { id: number; text: string }>(
    'SELECT id, text FROM sentences WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id'
  )
  const advance = corpus.prepare('UPDATE stale_words SET after_id = max(after_id, ?) WHERE id = ?')
  for (let done = 0; done < ids.length; done += batchSentences) {
    job.progress({ done, total: ids.length, detail: 'Updating the corpus' })
    const sentences = read.all(JSON.stringify(ids.slice(done, done + batchSentences)))
    await writer.submit({
      texts: sentences.map(({ text }) => text),
      write(transcribed) {
        rewrite(
          writer,
          sentences.map(({ id }) => id),
          transcribed
        )
        if (everything) advance.run(sentences.at(-1)?.id ?? 0, everything.id)
      }
    })
  }
  await writer.flush()
  writer.commit(() => corpus.prepare('DELETE FROM stale_words WHERE id <= ?').run(stale[stale.length - 1].id))
}

/** Transcribes again the sentences that hold any of these words. */
export async function refresh(writer: CorpusWriter, words: string[] | 'all'): Promise<void> {
  markStale(writer, words)
  await transcribeStale(writer)
}

/** Finishes an interrupted refresh, and follows a change of pronunciations that the corpus was never told of. */
export async function catchUp(writer: CorpusWriter): Promise<void> {
  const followed = writer.corpus.prepare('SELECT language FROM revision').pluck().get()
  if (followed !== languageStamp(writer.db)) markStale(writer, 'all')
  await transcribeStale(writer)
}
