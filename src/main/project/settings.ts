import type { z } from 'zod'
import type { Database } from './database'

/** A project's setting, or `undefined` if it is unset or does not fit `schema`. */
export function readSetting<T>(db: Database, key: string, schema: z.ZodType<T>): T | undefined {
  const json = db.prepare<[string], string>('SELECT value FROM settings WHERE key = ?').pluck().get(key)
  if (json === undefined) return undefined
  try {
    return schema.safeParse(JSON.parse(json)).data
  } catch {
    return undefined
  }
}

export function writeSetting(db: Database, key: string, value: unknown): void {
  db.prepare('INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)').run(
    key,
    JSON.stringify(value ?? null)
  )
}
