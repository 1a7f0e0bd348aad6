import * as fs from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { fileStamp } from '../runtime/cache-key'
import { partialName } from '../runtime/files'
import { discard, rename } from '../runtime/patience'
import { SharedMap } from '../runtime/shared-map'

// SQLite must write even to read a database with a log, and an old format must be migrated. So a project that cannot
// be written to is opened through copies of its databases in another folder. Its takes are read where they are.

/** For each such project, that other folder. Workers know a project by its own folder alone. */
const copies = new SharedMap('bluethroat working copies')
const copyingTries = 5

export function workingCopyOf(project: string): string | undefined {
  return copies.get(project)
}

/** Has every later connection to the project's databases go to copies under `parent`. Returns the way to end that. */
export function startWorkingCopy(project: string, parent: string): () => void {
  const folder = fs.mkdtempSync(join(parent, '.bluethroat-'))
  copies.set(project, folder)
  return () => {
    if (copies.get(project) === folder) copies.set(project)
    discard(folder)
  }
}

/** Copies a database with its log, as files. Says whether no other process wrote to it meanwhile. */
function copyFiles(original: string, copy: string): boolean {
  const stamp = (): string => fileStamp(original) + fileStamp(`${original}-wal`)
  const before = stamp()
  for (const ending of ['', '-wal']) {
    discard(copy + ending)
    if (!fs.existsSync(original + ending)) continue
    fs.copyFileSync(original + ending, copy + ending, fs.constants.COPYFILE_FICLONE)
    fs.chmodSync(copy + ending, 0o600)
  }
  return before === stamp()
}

/** Makes `copy` unless it is there. That waits for the first use, because the corpus is large and seldom needed. */
export function ensureCopy(original: string, copy: string): void {
  if (fs.existsSync(copy) || !fs.existsSync(original)) return
  const partial = partialName(copy)
  try {
    for (let tries = 1; !copyFiles(original, partial); tries++) {
      if (tries === copyingTries) throw Object.assign(new Error('keeps changing'), { code: 'SQLITE_BUSY' })
    }
    const db = new Sqlite(partial)
    try {
      db.pragma('wal_checkpoint(TRUNCATE)')
    } finally {
      db.close()
    }
    // Another thread may have been quicker.
    if (!fs.existsSync(copy)) rename(partial, copy)
  } finally {
    discard(partial)
  }
}
