import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { connectToCorpus, connectToProject, type Database } from '../../project/database'
import { layout } from '../../project/layout'
import { errorCode } from '../../runtime/errors'

/** SQLite's first complaint about a database, or null if it is sound. */
function damageIn(connect: () => Database, check: 'integrity_check' | 'quick_check'): string | null {
  let db: Database | undefined
  try {
    db = connect()
    const verdict = db.pragma(`${check}(1)`, { simple: true }) as string
    if (verdict !== 'ok') return verdict.replace(/^\*\*\*.*\n/, '').split('\n')[0]
    const [orphan] = db.pragma('foreign_key_check') as { table: string; parent: string }[]
    return orphan ? `a row of ${orphan.table} refers to a missing row of ${orphan.parent}` : null
  } catch (error) {
    if (/^SQLITE_(CORRUPT|NOTADB|ERROR|IOERR_SHORT_READ)/.test(errorCode(error) ?? ''))
      return (error as Error).message
    throw error
  } finally {
    db?.close()
  }
}

export function projectDamage(folder: string): string | null {
  const file = statSync(join(folder, layout.database), { throwIfNoEntry: false })
  // To SQLite an empty file is a sound database.
  if (!file?.size) return file ? 'its file is empty' : 'its file is missing'
  return damageIn(() => connectToProject(folder, { readonly: true }), 'integrity_check')
}

/** The corpus may be gigabytes and can be made again, so its indexes are not compared with its tables. */
export function corpusDamage(folder: string): string | null {
  if (!existsSync(join(folder, layout.corpus))) return null
  return damageIn(() => connectToCorpus(folder, { readonly: true }), 'quick_check')
}

export function backupDamage(file: string): string | null {
  return damageIn(() => new Sqlite(file, { readonly: true, fileMustExist: true }), 'integrity_check')
}
