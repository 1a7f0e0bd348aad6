import { inTransaction } from '../project/database'
import type { ScriptStore } from './store'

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
