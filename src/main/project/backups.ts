import * as fs from 'node:fs'
import { join } from 'node:path'
import { partialName, syncFile, syncFolder } from '../runtime/files'
import { discard, rename } from '../runtime/patience'
import { type Database, pathInProject } from './database'
import { layout } from './layout'

export interface AutomaticBackup {
  file: string
  /** Milliseconds since 1970. */
  madeAt: number
}

const keptBackups = 5
const backupName = /^project-(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)\.sqlite$/

/**
 * Writes a consistent, compact copy of a database. It is rebuilt row by row, so a damaged database fails
 * here rather than leaving a damaged copy.
 */
export function copyDatabase(db: Database, file: string): void {
  const partial = partialName(file)
  try {
    db.prepare('VACUUM INTO ?').run(partial)
    syncFile(partial)
    rename(partial, file)
  } finally {
    discard(partial)
  }
}

/** The automatic backups of the project's database, newest first. */
export function listBackups(folder: string): AutomaticBackup[] {
  const backups = pathInProject(folder, layout.backups)
  if (!fs.existsSync(backups)) return []
  return fs
    .readdirSync(backups, { withFileTypes: true })
    .filter((entry) => entry.isFile() && backupName.test(entry.name))
    .map(({ name }) => ({
      file: join(backups, name),
      madeAt: Date.parse(name.replace(backupName, '$1:$2:$3'))
    }))
    .sort((a, b) => b.madeAt - a.madeAt)
}

function backupPath(folder: string, name: string): string {
  fs.mkdirSync(pathInProject(folder, layout.backups), { recursive: true })
  return pathInProject(folder, `${layout.backups}/${name}`)
}

const stamp = (): string => new Date().toISOString().replaceAll(':', '-')

export function makeBackup(folder: string, db: Database): void {
  copyDatabase(db, backupPath(folder, `project-${stamp()}.sqlite`))
  for (const old of listBackups(folder).slice(keptBackups)) discard(old.file)
}

/** A copy from before a migration. Unlike the others it is never thinned out. */
export function makeUpgradeBackup(folder: string, db: Database, version: number): void {
  copyDatabase(db, backupPath(folder, `format-${version}-${stamp()}.sqlite`))
}

/** Moves a damaged database, with its log, into the backups folder. The caller holds the project's lock. */
export function setAside(folder: string, name: typeof layout.database | typeof layout.corpus): string {
  const kept = backupPath(folder, `damaged-${stamp()}-${name}`)
  for (const ending of ['-wal', '-shm', '']) {
    const file = pathInProject(folder, name + ending)
    if (fs.existsSync(file)) rename(file, kept + ending)
  }
  return kept
}

/**
 * Puts a backup in the place of the project's database, and returns where the old one was kept. The caller
 * holds the project's lock and has no connection open.
 */
export function restoreBackup(folder: string, backup: AutomaticBackup): string {
  const database = pathInProject(folder, layout.database)
  const partial = partialName(database)
  fs.copyFileSync(backup.file, partial)
  syncFile(partial)
  const kept = setAside(folder, layout.database)
  rename(partial, database)
  syncFolder(folder)
  return kept
}
