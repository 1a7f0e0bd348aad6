import type { PromptId } from '../../common/contracts/ids'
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

/** Ticks those of these prompts whose sentences are unwanted. */
export function followTicks({ db }: ScriptStore, prompts: readonly PromptId[]): void {
  db.prepare(
    `UPDATE prompts SET unwanted = 1
     WHERE id IN (SELECT value FROM json_each(?)) AND text IN (SELECT text FROM unwanted_sentences)`
  ).run(JSON.stringify(prompts))
}
