import type { Database } from '../project/database'

/*
 * Sentences that are never selected, whether or not a prompt still has them. They are known by their text, in the
 * project's database, so that the mark outlives the corpus.
 */

export function unwantedTexts(db: Database): string[] {
  return db.prepare<[], string>('SELECT text FROM unwanted_sentences').pluck().all()
}

/** Returns a quick test of whether a text is unwanted. */
export function unwantedTest(db: Database): (text: string) => boolean {
  const find = db.prepare('SELECT 1 FROM unwanted_sentences WHERE text = ?')
  return (text) => find.get(text) !== undefined
}

/** Returns the texts that this changed. */
export function setUnwantedTexts(db: Database, texts: readonly string[], unwanted: boolean): string[] {
  const listed = 'SELECT value FROM json_each(?)'
  const change = unwanted
    ? `INSERT OR IGNORE INTO unwanted_sentences (text) ${listed}`
    : `DELETE FROM unwanted_sentences WHERE text IN (${listed})`
  return db.prepare<[string], string>(`${change} RETURNING text`).pluck().all(JSON.stringify(texts))
}
