import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { UserError } from '../../common/failure'
import { errorCode } from '../runtime/errors'
import { isInside } from '../runtime/files'
import { layout } from './layout'
import { ensureCopy, workingCopyOf } from './working-copy'

export type Database = Sqlite.Database

export interface ConnectOptions {
  readonly?: boolean
  create?: boolean
}

const busyTimeoutMs = 15_000

/** A path in a project's folder. One that leads outside it, by `..` or by a link, is refused. */
export function pathInProject(folder: string, relativePath: string): string {
  const path = join(folder, relativePath)
  if (isInside(folder, path)) return path
  throw new UserError(
    'outside-project',
    `"${relativePath}" leads outside the project "${folder}". Replace it with a file inside the project.`
  )
}

/** The file to connect to: the project's own, or its working copy. */
function databaseFile(folder: string, name: string): string {
  for (const ending of ['-wal', '-shm', '-journal']) pathInProject(folder, name + ending)
  const own = pathInProject(folder, name)
  const workingCopy = workingCopyOf(folder)
  if (workingCopy === undefined) return own
  ensureCopy(own, join(workingCopy, name))
  return join(workingCopy, name)
}

function connect(folder: string, name: string, pragmas: string[], options: ConnectOptions): Database {
  const db = new Sqlite(databaseFile(folder, name), {
    readonly: options.readonly ?? false,
    fileMustExist: !options.create,
    timeout: busyTimeoutMs
  })
  try {
    // The file may be a stranger's, so its views and triggers get no function with side effects.
    for (const pragma of ['trusted_schema = OFF', 'foreign_keys = ON', ...pragmas]) db.pragma(pragma)
    return db
  } catch (error) {
    db.close()
    throw error
  }
}

/** A connection to what cannot be rebuilt: each commit has reached the disk when it returns. */
export function connectToProject(folder: string, options: ConnectOptions = {}): Database {
  return connect(folder, layout.database, ['synchronous = FULL', 'fullfsync = ON'], options)
}

/** A connection to the corpus. A power cut may lose its last commits, but does not damage it. */
export function connectToCorpus(folder: string, options: ConnectOptions = {}): Database {
  return connect(folder, layout.corpus, ['synchronous = NORMAL'], options)
}

/** Closes `db` once `work` has ended, in whatever way. If `work` gives a promise, that is when it settles. */
export function withDatabase<T>(db: Database, work: (db: Database) => T): T {
  let isPending = false
  try {
    const result = work(db)
    if (!(result instanceof Promise)) return result
    isPending = true
    return result.finally(() => db.close()) as T
  } finally {
    if (!isPending) db.close()
  }
}

/** Gives `work` a connection of its own, which cannot write, to the project in `folder`. */
export function readingProject<T>(folder: string, work: (db: Database) => T): T {
  return withDatabase(connectToProject(folder, { readonly: true }), work)
}

/**
 * Runs `work` in a transaction that takes the write lock first. A transaction that reads and then writes
 * fails at once, without waiting, when another connection has written in between.
 */
export function inTransaction<T>(db: Database, work: () => T): T {
  return db.transaction(work).immediate()
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error) ?? '')
}
