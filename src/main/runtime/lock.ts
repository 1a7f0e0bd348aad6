import Sqlite from 'better-sqlite3'
import { errorCode } from './errors'

/**
 * Takes a lock and returns its release, or nothing if another process or thread holds it. It is SQLite's own lock
 * on an empty file, so the system drops it when its holder dies, and a copied folder is never locked.
 */
export function lockFile(file: string, waitMs = 0): (() => void) | undefined {
  const db = new Sqlite(file, { timeout: waitMs })
  try {
    db.pragma('journal_mode = MEMORY')
    db.exec('BEGIN EXCLUSIVE')
    return () => void db.close()
  } catch (error) {
    db.close()
    if (errorCode(error) === 'SQLITE_BUSY') return undefined
    throw error
  }
}
