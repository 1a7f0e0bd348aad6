import { createHash, randomBytes } from 'node:crypto'
import { z } from 'zod'
import type { Database } from './database'

/** Names a project or a row in every copy of a project, which a row's number does not: 32 hexadecimal digits. */
export const Uid = z.string().regex(/^[0-9a-f]{32}$/)
export type Uid = z.infer<typeof Uid>

export function newUid(): Uid {
  return randomBytes(16).toString('hex')
}

/** For what was saved in format 1. Projects hold the results, so the form must not change. */
export function derivedUid(kind: string, ...facts: unknown[]): Uid {
  return createHash('sha256')
    .update(JSON.stringify([kind, ...facts]))
    .digest('hex')
    .slice(0, 32)
}

export type IdentifiedTable = 'scripts' | 'prompts' | 'speakers' | 'sessions' | 'takes'

/** The number of the row that has this identity. If none has, `make` finds or adds one. A new row takes the identity on. */
export function rowWithUid<Id extends number>(
  db: Database,
  table: IdentifiedTable,
  uid: Uid | undefined,
  make: () => Id
): Id {
  if (uid === undefined) return make()
  const known = db.prepare<[Uid], Id>(`SELECT id FROM ${table} WHERE uid = ?`).pluck().get(uid)
  if (known !== undefined) return known
  const lastOld = db.prepare<[], number>(`SELECT coalesce(max(id), 0) FROM ${table}`).pluck().get()!
  const id = make()
  if (id > lastOld) db.prepare(`UPDATE ${table} SET uid = ? WHERE id = ?`).run(uid, id)
  return id
}
