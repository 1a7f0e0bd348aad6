import type { Database } from '../project/database'

/**
 * Every sentence that is never selected, whether or not a prompt still has it. It is known by its text,
 * in the project's database, so that the mark outlives the corpus.
 */
export function unwantedTexts(db: Database): string[] {
  return db.prepare<[], string>('SELECT text FROM unwanted_sentences').pluck().all()
}
