import { UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import type { PromptId, ScriptId } from '../../common/contracts/ids'
import type { RemovedScript } from '../../common/contracts/script'
import { inTransaction } from '../project/database'
import { dependentRows, restoreRows, type SavedRow } from '../project/rows'
import { errorCode } from '../runtime/errors'
import { freeScriptName, getScript, type ScriptStore } from './store'

/** Single prompts stay in the trash for good, since that is what keeps them from being selected again. */
const scriptsKept = 200

/** A whole script, or some prompts. */
export type Part = { script: ScriptId } | { prompts: readonly PromptId[] }

/** The rows of a part, with those of other tables that go with them. */
export interface PartRows {
  script?: SavedRow
  prompts: SavedRow[]
  dependents: Record<string, SavedRow[]>
}

export function rowsOf({ db }: ScriptStore, part: Part): PartRows {
  const select = (from: string, value: unknown): SavedRow[] =>
    db.prepare<[unknown], SavedRow>(`SELECT * FROM ${from} ORDER BY id`).all(value)
  const [script] = 'script' in part ? select('scripts WHERE id = ?', part.script) : []
  const prompts =
    'script' in part
      ? select('prompts WHERE script_id = ?', part.script)
      : select('prompts WHERE id IN (SELECT value FROM json_each(?))', JSON.stringify(part.prompts))
  const ids = prompts.map(({ id }) => id)
  return { script, prompts, dependents: dependentRows(db, 'prompts', ids) }
}

/** Call it in a transaction. A take, even one in its own trash, keeps its prompt. */
export function deleteRows({ db }: ScriptStore, { script, prompts }: PartRows): void {
  const remove = db.prepare('DELETE FROM prompts WHERE id = ?')
  let recorded = 0
  for (const { id } of prompts) {
    try {
      remove.run(id)
    } catch (error) {
      // Takes are the only rows that hold on to a prompt.
      if (errorCode(error) !== 'SQLITE_CONSTRAINT_FOREIGNKEY') throw error
      recorded++
    }
  }
  if (recorded > 0) {
    const cause = `Nothing was removed, because ${countOf(recorded, 'prompt has', 'prompts have')} takes.`
    throw new UserError('prompt-has-takes', `${cause} Mark what you do not want as unwanted instead.`)
  }
  if (script) db.prepare('DELETE FROM scripts WHERE id = ?').run(script.id)
}

/** Call it in a transaction. The rows get their old ids and places, and a script whose name is taken gets another. */
export function insertRows(store: ScriptStore, { script, prompts, dependents }: PartRows): void {
  const { db } = store
  if (script) restoreRows(db, 'scripts', [{ ...script, name: freeScriptName(store, String(script.name)) }])
  restoreRows(db, 'prompts', prompts)
  if (rowsOf(store, { prompts: prompts.map(({ id }) => id as PromptId) }).prompts.length < prompts.length) {
    const cause = 'Nothing was put back, because the script is gone or has given a prompt’s id to another.'
    throw new UserError('place-taken', `${cause} Write or import the prompts again.`)
  }
  for (const [table, rows] of Object.entries(dependents)) restoreRows(db, table, rows)
}

/** Moves a part to the trash, and returns a number for `undoRemoval`. Sentences that were ticked stay unwanted. */
export function removePart(store: ScriptStore, part: Part): number {
  const { db } = store
  return inTransaction(db, () => {
    if ('script' in part) getScript(store, part.script)
    const rows = rowsOf(store, part)
    deleteRows(store, rows)
    const { lastInsertRowid } = db
      .prepare('INSERT INTO script_trash (script, prompts, dependents) VALUES (?, ?, ?)')
      .run(JSON.stringify(rows.script) ?? null, JSON.stringify(rows.prompts), JSON.stringify(rows.dependents))
    db.exec(`DELETE FROM script_trash WHERE id IN (
      SELECT id FROM script_trash WHERE script NOT NULL ORDER BY id DESC LIMIT -1 OFFSET ${scriptsKept})`)
    return Number(lastInsertRowid)
  })
}

/** Puts back what a removal took. */
export function undoRemoval(store: ScriptStore, removal: number): Part {
  const { db } = store
  return inTransaction(db, () => {
    const found = db
      .prepare<[number], { script: string | null; prompts: string; dependents: string }>(
        'DELETE FROM script_trash WHERE id = ? RETURNING *'
      )
      .get(removal)
    if (!found)
      throw new UserError(
        'no-removal',
        'That is no longer among what was removed. Select or import the prompts again.'
      )
    const script: SavedRow | undefined = JSON.parse(found.script ?? 'null') ?? undefined
    const prompts: SavedRow[] = JSON.parse(found.prompts)
    insertRows(store, { script, prompts, dependents: JSON.parse(found.dependents) })
    return script ? { script: script.id as ScriptId } : { prompts: prompts.map(({ id }) => id as PromptId) }
  })
}

/** The number of the removal that holds a part. */
export function removalOf({ db }: ScriptStore, part: Part): number | undefined {
  const [condition, value] =
    'script' in part
      ? [`script ->> 'id' = ?`, part.script]
      : [
          `script IS NULL AND prompts ->> '$[0].id' IN (SELECT value FROM json_each(?))`,
          JSON.stringify(part.prompts)
        ]
  return db.prepare<[unknown], number>(`SELECT id FROM script_trash WHERE ${condition}`).pluck().get(value)
}

/** The latest first. */
export function removedScripts({ db }: ScriptStore): RemovedScript[] {
  return db
    .prepare<[], RemovedScript>(
      `SELECT id AS removal, script ->> 'id' AS id, script ->> 'name' AS name, json_array_length(prompts) AS prompts
       FROM script_trash WHERE script NOT NULL ORDER BY removal DESC`
    )
    .all()
}

/** What the prompts that were removed from a script said, at first and at last. */
export function removedTexts({ db }: ScriptStore, script: ScriptId): string[] {
  return db
    .prepare<[ScriptId], (string | null)[]>(
      `SELECT value ->> 'text', value ->> 'original_text' FROM script_trash, json_each(prompts)
       WHERE script IS NULL AND value ->> 'script_id' = ?`
    )
    .raw()
    .all(script)
    .flat()
    .filter((text) => text !== null)
}
