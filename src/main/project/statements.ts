import type { Statement } from 'better-sqlite3'
import type { Database } from './database'

const prepared = new WeakMap<Database, Map<string, Statement>>()

/** Like `db.prepare`, for SQL that runs once for each of many rows: compiling it takes longer than running it. */
export function statement<Parameters extends unknown[] = unknown[], Row = unknown>(
  db: Database,
  sql: string
): Statement<Parameters, Row> {
  const known = prepared.get(db) ?? new Map<string, Statement>()
  if (!known.has(sql)) prepared.set(db, known.set(sql, db.prepare(sql)))
  return known.get(sql) as Statement<Parameters, Row>
}
