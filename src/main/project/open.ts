import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { UserError } from '../../common/failure'
import { errorCode, explain } from '../runtime/errors'
import { realPath } from '../runtime/files'
import { listBackups, makeUpgradeBackup } from './backups'
import { connectToCorpus, connectToProject, type Database } from './database'
import { layout } from './layout'
import { takeLock } from './lock'
import { applicationId, migrate, refuseNewer, versionOf } from './migrations'
import { Project, projectInUse } from './project'
import { corpusMigrations, projectMigrations } from './schema/index'

export interface OpenOptions {
  /** Refuse a project that another process holds, as a window must. Commands share it instead. */
  exclusive?: boolean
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

function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error) ?? '')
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
  refuseNewer(db, projectMigrations)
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

export function openProject(path: string, { exclusive = false }: OpenOptions = {}): Project {
  const folder = locateProject(path)
  if (!isProjectFolder(folder)) throw damaged(folder)
  let db: Database | undefined
  let releaseLock: (() => void) | undefined
  try {
    const opened = (db = connectToProject(folder))
    refuseUnreadable(folder, opened)
    releaseLock = takeLock(folder, exclusive ? lockWaitMs : 0)
    if (!releaseLock && (exclusive || versionOf(opened) < projectMigrations.length))
      throw projectInUse(folder)
    migrate(opened, projectMigrations, () => makeUpgradeBackup(folder, opened, versionOf(opened)))
    prepareCorpus(folder)
    return new Project(folder, opened, releaseLock)
  } catch (error) {
    db?.close()
    releaseLock?.()
    if (isDamage(error)) throw damaged(folder)
    throw explain(errorCode(error) === 'SQLITE_CANTOPEN' ? { code: 'EACCES' } : error, folder)
  }
}
