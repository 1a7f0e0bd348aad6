import { inTransaction } from '../project/database'
import type { ScriptStore } from './store'

/** Every sentence that is never selected, whether or not a prompt still has it. */
export function unwantedTexts({ db }: ScriptStore): string[] {
  return db.prepare<[], string>('SELECT text FROM unwanted_sentences').pluck().all()
}

/** Bars or allows sentences by their text, and ticks or unticks them in every script. */
export function setUnwantedTexts({ db }: ScriptStore, texts: readonly string[], unwanted: boolean): void {
  const listed = 'SELECT value FROM json_each(@texts)'
  const parameters = { texts: JSON.stringify(texts) }
  const change = unwanted
    ? `INSERT OR IGNORE INTO unwanted_sentences (text) ${listed}`
    : `DELETE FROM unwanted_sentences WHERE text IN (${listed})`
  inTransaction(db, () => {
    db.prepare(change).run(parameters)
    db.prepare(`UPDATE prompts SET unwanted = ${Number(unwanted)} WHERE text IN (${listed})`).run(parameters)
  })
}
