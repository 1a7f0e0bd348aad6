import { UserError } from '../../common/failure'
import { type Database, inTransaction } from './database'

/** SQL, or code, that takes a database from the version of its index to the next. */
export type Migration = string | ((db: Database) => void)

/** "Blue" in ASCII. It tells our databases from other programs'. */
export const applicationId = 0x426c7565

export function versionOf(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number
}

export function refuseNewer(db: Database, migrations: Migration[], name = db.name): void {
  if (versionOf(db) <= migrations.length) return
  throw new UserError(
    'project-too-new',
    `"${name}" was saved by a newer release of Bluethroat (format ${versionOf(db)}; this one reads up to ` +
      `${migrations.length}). Update Bluethroat to open it. The project was not changed.`
  )
}

/** Brings a database up to date, one transaction a step. `beforeChange` runs first if it holds old data. */
export function migrate(db: Database, migrations: Migration[], beforeChange?: () => void): void {
  refuseNewer(db, migrations)
  if (versionOf(db) > 0 && versionOf(db) < migrations.length) beforeChange?.()
  db.pragma('journal_mode = WAL')
  while (versionOf(db) < migrations.length) {
    inTransaction(db, () => {
      // Read again under the write lock: another process may have made this step meanwhile.
      const version = versionOf(db)
      const step = migrations[version]
      if (step === undefined) return
      if (typeof step === 'string') db.exec(step)
      else step(db)
      db.pragma(`application_id = ${applicationId}`)
      db.pragma(`user_version = ${version + 1}`)
    })
  }
}
