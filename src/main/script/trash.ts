import { UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import type { PromptId, ScriptId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import { dependentRows, restoreRows, type SavedRow } from '../project/rows'
import { errorCode } from '../runtime/errors'
import { freeScriptName, getScript, type ScriptStore } from './store'

const removalsKept = 50

/** Moves the prompts that meet `condition` to the trash. A take, even one in its own trash, keeps its prompt. */
function trashPrompts(
  { db }: ScriptStore,
  condition: string,
  value: string | number,
  script: string | null
): number {
  const rows = db.prepare<[unknown], SavedRow>(`SELECT * FROM prompts WHERE ${condition}`).all(value)
  const ids = rows.map(({ id }) => id)
  const { lastInsertRowid } = db
    .prepare('INSERT INTO script_trash (script, prompts, dependents) VALUES (?, ?, ?)')
    .run(script, JSON.stringify(rows), JSON.stringify(dependentRows(db, 'prompts', ids)))
  const remove = db.prepare('DELETE FROM prompts WHERE id = ?')
  let recorded = 0
  for (const id of ids) {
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
      .prepare<[number], { script: string | null; prompts: string; dependents: string }>(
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
      restoreRows(db, 'scripts', [{ ...row, name: freeScriptName(store, row.name) }])
    }
    restoreRows(db, 'prompts', JSON.parse(found.prompts))
    for (const [table, rows] of Object.entries<SavedRow[]>(JSON.parse(found.dependents)))
      restoreRows(db, table, rows)
  })
}
