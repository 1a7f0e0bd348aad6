import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { UserError } from '../../common/failure'
import { errorCode, explain } from '../runtime/errors'
import { realPath } from '../runtime/files'
import { listBackups, makeUpgradeBackup } from './backups'
import { connectToCorpus, connectToProject, type Database, isDamage } from './database'
import { layout } from './layout'
import { takeLock } from './lock'
import { applicationId, migrate, refuseNewer, versionOf } from './migrations'
import { isNearlyFull, isProtected, type Obstacle, obstacleIn, startCopyWithRoom } from './obstacle'
import { Project, projectInUse } from './project'
import { corpusMigrations, projectMigrations } from './schema/index'

export interface OpenOptions {
  /** Refuse a project that another process holds, as a window must. Commands share it instead. */
  exclusive?: boolean
  /** A folder for a working copy, should one be needed and the temporary folder have no room. */
  scratch?: string
}

/** Long enough for a short command, or a window that is closing, to let go. */
const lockWaitMs = 2000

export function isProjectFolder(folder: string): boolean {
  return existsSync(join(folder, layout.database))
}

function notAProject(path: string, cause: string): UserError {
  return new UserError(
    'not-a-project',
    `"${path}" is not a Bluethroat project: ${cause}. Choose a project's folder, or create a new project.`
  )
}

function damaged(folder: string): UserError {
  return new UserError(
    'project-damaged',
    `The database of "${folder}" is damaged. Run "bluethroat check" on the project to restore its last backup.`
  )
}

/** The project's folder, given the folder or the database file in it. */
export function locateProject(path: string): string {
  if (!existsSync(path)) throw notAProject(path, 'it does not exist')
  const isFolder = statSync(path).isDirectory()
  if (!isFolder && basename(path) !== layout.database) throw notAProject(path, 'it is a file')
  const folder = realPath(isFolder ? path : dirname(path))
  if (!isProjectFolder(folder) && listBackups(folder).length === 0) {
    throw notAProject(path, `it holds no ${layout.database}`)
  }
  return folder
}

/** Looks without writing, so that a foreign or newer database is refused untouched. */
function refuseUnreadable(folder: string, db: Database): void {
  if (db.pragma('application_id', { simple: true }) !== applicationId) {
    const isEmptied = versionOf(db) === 0 && listBackups(folder).length > 0
    throw isEmptied ? damaged(folder) : notAProject(folder, `its ${layout.database} is not one of ours`)
  }
  refuseNewer(db, projectMigrations, join(folder, layout.database))
}

/** Makes or upgrades the corpus now, as workers connect to it by themselves. Takes do not depend on it. */
function prepareCorpus(folder: string): void {
  let corpus: Database | undefined
  try {
    corpus = connectToCorpus(folder, { create: true })
    migrate(corpus, corpusMigrations)
  } catch (error) {
    if (!isDamage(error)) throw error
  } finally {
    corpus?.close()
  }
}

function openInPlace(folder: string, exclusive: boolean): Project {
  const db = connectToProject(folder)
  let releaseLock: (() => void) | undefined
  try {
    refuseUnreadable(folder, db)
    releaseLock = takeLock(folder, exclusive ? lockWaitMs : 0)
    if (!releaseLock && (exclusive || versionOf(db) < projectMigrations.length)) throw projectInUse(folder)
    migrate(db, projectMigrations, () => makeUpgradeBackup(folder, db, versionOf(db)))
    prepareCorpus(folder)
    return new Project(folder, db, { releaseLock })
  } catch (error) {
    db.close()
    releaseLock?.()
    throw error
  }
}

function openThroughCopy(folder: string, obstacle: Obstacle, scratch?: string): Project {
  const endCopy = startCopyWithRoom(folder, scratch)
  let db: Database | undefined
  try {
    db = connectToProject(folder)
    refuseUnreadable(folder, db)
    migrate(db, projectMigrations)
    if (!existsSync(join(folder, layout.corpus))) prepareCorpus(folder)
    return new Project(folder, db, { obstacle, endCopy })
  } catch (error) {
    db?.close()
    endCopy()
    throw error
  }
}

function openEitherWay(folder: string, { exclusive = false, scratch }: OpenOptions): Project {
  if (isProtected(folder)) return openThroughCopy(folder, 'read-only', scratch)
  // A window tries in place all the same, since emptying the trash is how its user makes room.
  if (!exclusive && isNearlyFull(folder)) return openThroughCopy(folder, 'disk-full', scratch)
  try {
    return openInPlace(folder, exclusive)
  } catch (error) {
    const obstacle = obstacleIn(error, folder)
    if (!obstacle) throw error
    return openThroughCopy(folder, obstacle, scratch)
  }
}

/** Migrates a project of an earlier format. One that cannot be written to opens too, but only to be read. */
export function openProject(path: string, options: OpenOptions = {}): Project {
  const folder = locateProject(path)
  if (!isProjectFolder(folder)) throw damaged(folder)
  try {
    return openEitherWay(folder, options)
  } catch (error) {
    if (isDamage(error)) throw damaged(folder)
    throw explain(errorCode(error) === 'SQLITE_CANTOPEN' ? { code: 'EACCES' } : error, folder)
  }
}
