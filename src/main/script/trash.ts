import { UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import type { PromptId, ScriptId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import { freeScriptName, getScript, type ScriptStore } from './store'

const removalsKept = 50
const promptColumns = [
  'id',
  'script_id',
  'name',
  'position',
  'text',
  'original_text',
  'source',
  'transcription',
  'spoken_file',
  'unwanted'
]
const promptJson = `json_object(${promptColumns.map((column) => `'${column}', ${column}`).join(', ')})`

/** Moves the prompts that meet `condition` to the trash. A take, even one in its own trash, keeps its prompt. */
function trashPrompts(
  { db }: ScriptStore,
  condition: string,
  value: string | number,
  script: string | null
): number {
  const recorded = db
    .prepare<[unknown], number>(
      `SELECT count(*) FROM prompts WHERE ${condition} AND id IN (SELECT prompt_id FROM takes)`
    )
    .pluck()
    .get(value)!
  if (recorded > 0) {
    const cause = `Nothing was removed, because ${countOf(recorded, 'prompt has', 'prompts have')} takes.`
    throw new UserError('prompt-has-takes', `${cause} Mark what you do not want as unwanted instead.`)
  }
  const { lastInsertRowid } = db
    .prepare(
      `INSERT INTO script_trash (script, prompts) SELECT ?, json_group_array(${promptJson}) FROM prompts WHERE ${condition}`
    )
    .run(script, value)
  db.prepare(`DELETE FROM prompts WHERE ${condition}`).run(value)
  db.prepare('DELETE FROM script_trash WHERE id <= ?').run(Number(lastInsertRowid) - removalsKept)
  return Number(lastInsertRowid)
}

/** Returns a number for `undoRemoval`. Sentences that were ticked stay unwanted. */
export function removePrompts(store: ScriptStore, prompts: readonly PromptId[]): number {
  return inTransaction(store.db, () =>
    trashPrompts(store, 'id IN (SELECT value FROM json_each(?))', JSON.stringify(prompts), null)
  )
}

export function removeScript(store: ScriptStore, script: ScriptId): number {
  const { db } = store
  return inTransaction(db, () => {
    const row = db.prepare('SELECT * FROM scripts WHERE id = ?').get(getScript(store, script).id)
    const removal = trashPrompts(store, 'script_id = ?', script, JSON.stringify(row))
    db.prepare('DELETE FROM scripts WHERE id = ?').run(script)
    return removal
  })
}

/** Puts back what a removal took, with the same ids and in the same places. */
export function undoRemoval(store: ScriptStore, removal: number): void {
  const { db } = store
  inTransaction(db, () => {
    const found = db
      .prepare<[number], { script: string | null; prompts: string }>(
        'DELETE FROM script_trash WHERE id = ? RETURNING *'
      )
      .get(removal)
    if (!found)
      throw new UserError(
        'no-removal',
        'That removal is too long ago to be undone. Select or import the prompts again.'
      )
    if (found.script !== null) {
      const row = JSON.parse(found.script) as { name: string }
      db.prepare(
        'INSERT INTO scripts (id, name, description, settings) VALUES (@id, @name, @description, @settings)'
      ).run({ ...row, name: freeScriptName(store, row.name) })
    }
    db.prepare(
      `INSERT OR IGNORE INTO prompts (${promptColumns.join(', ')})
       SELECT ${promptColumns.map((column) => `value ->> '${column}'`).join(', ')} FROM json_each(?)
       WHERE value ->> 'script_id' IN (SELECT id FROM scripts)`
    ).run(found.prompts)
  })
}
