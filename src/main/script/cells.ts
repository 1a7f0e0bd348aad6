import type { PromptId, ScriptId } from '../../common/contracts/ids'
import { setUnwantedTexts, unwantedTest } from '../corpus/unwanted'
import { type Cell, columnsCell, type Difference } from '../project/cells'
import { describeScript, type ScriptStore } from './store'
import {
  deleteRows,
  insertRows,
  type Part,
  type PartRows,
  removalOf,
  removePart,
  rowsOf,
  undoRemoval
} from './trash'

export function promptTextCell({ db }: ScriptStore, prompt: PromptId): Cell {
  return columnsCell(db, 'prompts', ['text', 'original_text', 'spoken_form'], prompt)
}

export function tickCell({ db }: ScriptStore, prompt: PromptId): Cell {
  return columnsCell(db, 'prompts', ['unwanted'], prompt)
}

export function unwantedTextCell({ db }: ScriptStore, text: string): Cell<boolean> {
  return {
    read: () => unwantedTest(db)(text),
    write: (isUnwanted) => void setUnwantedTexts(db, [text], isUnwanted)
  }
}

export function originCell({ db }: ScriptStore, script: ScriptId): Cell {
  return columnsCell(db, 'scripts', ['settings'], script)
}

export function descriptionCell(store: ScriptStore, script: ScriptId): Cell {
  return {
    read: columnsCell(store.db, 'scripts', ['name', 'description'], script).read,
    write: ({ name, description }: Record<string, string>) =>
      void describeScript(store, script, name, description)
  }
}

export function orderCell({ db }: ScriptStore, script: ScriptId): Cell<[position: number, id: PromptId][]> {
  return {
    read: () =>
      db
        .prepare<[ScriptId], [number, PromptId]>(
          'SELECT position, id FROM prompts WHERE script_id = ? ORDER BY id'
        )
        .raw()
        .all(script),
    write(places) {
      const place = db.prepare('UPDATE prompts SET position = ? WHERE id = ?')
      for (const row of places) place.run(row)
    }
  }
}

/** Whether a part is in the trash. */
export function removedCell(store: ScriptStore, part: Part): Cell<boolean> {
  return {
    read: () => removalOf(store, part) !== undefined,
    write: (isRemoved) =>
      void (isRemoved ? removePart(store, part) : undoRemoval(store, removalOf(store, part)!))
  }
}

/** That a part has just been added. Undoing this leaves nothing in the trash, so its sentences can be selected again. */
export function addition(store: ScriptStore, part: Part): Difference {
  const cell: Cell<PartRows | null> = {
    read() {
      const rows = rowsOf(store, part)
      return rows.script || rows.prompts.length > 0 ? rows : null
    },
    write: (rows) => (rows ? insertRows(store, rows) : deleteRows(store, rowsOf(store, part)))
  }
  return { cell, before: null, after: cell.read() }
}
