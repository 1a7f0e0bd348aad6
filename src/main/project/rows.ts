import { errorCode } from '../runtime/errors'
import type { Database } from './database'

/** A row as it stood, by column. It survives JSON as long as its table holds no blob. */
export type SavedRow = Record<string, unknown>

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`

/** The rows of other tables that deleting these rows of `table` would delete too, by table. */
export function dependentRows(
  db: Database,
  table: string,
  ids: readonly unknown[]
): Record<string, SavedRow[]> {
  const references = db
    .prepare<[string], { name: string; column: string }>(
      `SELECT tables.name, keys."from" AS "column"
       FROM sqlite_schema AS tables, pragma_foreign_key_list(tables.name) AS keys
       WHERE tables.type = 'table' AND keys."table" = ? AND keys.on_delete = 'CASCADE'`
    )
    .all(table)
  return Object.fromEntries(
    references.map(({ name, column }) => [
      name,
      db
        .prepare<[string], SavedRow>(
          `SELECT * FROM ${quoted(name)} WHERE ${quoted(column)} IN (SELECT value FROM json_each(?))`
        )
        .all(JSON.stringify(ids))
    ])
  )
}

/**
 * Inserts saved rows again, but none whose place has been taken or whose parent is gone. Columns that the table has
 * gained since they were saved get their defaults.
 */
export function restoreRows(db: Database, table: string, rows: readonly SavedRow[]): void {
  if (rows.length === 0) return
  const columns = db
    .prepare<[string], string>('SELECT name FROM pragma_table_info(?)')
    .pluck()
    .all(table)
    .filter((column) => column in rows[0])
  const insert = db.prepare(
    `INSERT OR IGNORE INTO ${quoted(table)} (${columns.map(quoted)}) VALUES (${columns.map(() => '?')})`
  )
  for (const row of rows) {
    try {
      insert.run(columns.map((column) => row[column]))
    } catch (error) {
      if (errorCode(error) !== 'SQLITE_CONSTRAINT_FOREIGNKEY') throw error
    }
  }
}
