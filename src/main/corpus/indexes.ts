import type { Database } from '../project/database'
import { loadInventory, phoneOf, prosodyBits, prosodyOf } from './features'
import { doubtsTag, searchTerms, sourceTag } from './search-terms'
import type { Transcribed } from './transcribe'
import type { CasedCount } from './words'

/** A stored sentence, as far as the tallies and the search index follow it. */
export interface IndexedSentence {
  id: number
  source: number
  doubts: number
  phones: number
  text: string
}

export const indexedColumns =
  'id, source_id AS source, doubts, coalesce(length(features) / 2, 0) AS phones, text'

const doubtCombinations = 256

/** Keeps tallies, word counts and the search index in step with the sentences, within one transaction. */
export class SentenceIndexes {
  private readonly tallies = new Map<
    number,
    { source: number; doubts: number; sentences: number; phones: number }
  >()
  private readonly index
  private readonly unindex

  constructor(private readonly corpus: Database) {
    this.index = corpus.prepare('INSERT INTO search (rowid, terms, tags) VALUES (?, ?, ?)')
    this.unindex = corpus.prepare('DELETE FROM search WHERE rowid = ?')
  }

  add(sentence: IndexedSentence): void {
    this.tally(sentence, 1)
    this.index.run(
      sentence.id,
      searchTerms(sentence.text),
      `${doubtsTag(sentence.doubts)} ${sourceTag(sentence.source)}`
    )
  }

  remove(sentence: IndexedSentence): void {
    this.tally(sentence, -1)
    this.unindex.run(sentence.id)
  }

  /** Folds a sentence's text for the search again. */
  reindex(sentence: IndexedSentence): void {
    this.remove(sentence)
    this.add(sentence)
  }

  update(before: IndexedSentence, after: IndexedSentence): void {
    if (before.doubts === after.doubts && before.source === after.source) {
      this.tally(before, -1)
      this.tally(after, 1)
    } else {
      this.remove(before)
      this.add(after)
    }
  }

  countWords(words: Map<string, CasedCount>, sign: 1 | -1): void {
    const add = this.corpus.prepare(
      `INSERT INTO words VALUES (?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET count = count + excluded.count, lowercase = lowercase + excluded.lowercase,
         capitals = capitals + excluded.capitals`
    )
    const dropUnused = this.corpus.prepare('DELETE FROM words WHERE word = ? AND count <= 0')
    for (const [word, { count, lowercase, capitals }] of words) {
      add.run(word, sign * count, sign * lowercase, sign * capitals)
      if (sign < 0) dropUnused.run(word)
    }
  }

  /** Call it last. */
  saveTallies(): void {
    const add = this.corpus.prepare(
      `INSERT INTO tallies VALUES (:source, :doubts, :sentences, :phones)
       ON CONFLICT DO UPDATE SET sentences = sentences + excluded.sentences, phones = phones + excluded.phones`
    )
    for (const tally of this.tallies.values()) add.run(tally)
    this.corpus.exec('DELETE FROM tallies WHERE sentences = 0')
  }

  private tally({ source, doubts, phones }: IndexedSentence, sign: 1 | -1): void {
    const key = source * doubtCombinations + doubts
    const tally = this.tallies.get(key) ?? { source, doubts, sentences: 0, phones: 0 }
    this.tallies.set(key, tally)
    tally.sentences += sign
    tally.phones += sign * phones
  }
}

/** Gives each sentence's features in the corpus's own codes, storing the phones that are new to it. */
export function storedFeatures(
  corpus: Database,
  { features, ends, phoneNames }: Transcribed
): (index: number) => Buffer {
  const inventory = loadInventory(corpus)
  const known = inventory.names.length
  const codes = phoneNames.map((name) => inventory.codeOf(name))
  const insert = corpus.prepare('INSERT INTO phones VALUES (?, ?)')
  for (let code = known; code < inventory.names.length; code++) insert.run(code, inventory.names[code])
  const recoded = new Uint16Array(features.length)
  for (let at = 0; at < features.length; at++) {
    recoded[at] = (codes[phoneOf(features[at])] << prosodyBits) | prosodyOf(features[at])
  }
  const bytes = Buffer.from(recoded.buffer)
  return (index) => bytes.subarray(index === 0 ? 0 : 2 * ends[index - 1], 2 * ends[index])
}
