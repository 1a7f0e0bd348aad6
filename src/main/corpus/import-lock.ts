import { setTimeout as sleep } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { pathInProject } from '../project/database'
import { errorCode } from '../runtime/errors'
import type { Job } from '../runtime/job'

const lockName = 'corpus.lock'
const retryMs = 100

/**
 * Runs `work` while no other process adds or removes sentences, waiting if one does. The lock is SQLite's on an
 * empty file, so the system drops it when its holder is killed.
 */
export async function withImportLock<T>(folder: string, job: Job, work: () => Promise<T>): Promise<T> {
  const lock = new Sqlite(pathInProject(folder, lockName), { timeout: 0 })
  try {
    while (!tryLocking(lock)) {
      job.progress({ done: 0, detail: 'Waiting for an import of text to end' })
      await sleep(retryMs)
      job.throwIfCancelled()
    }
    return await work()
  } finally {
    lock.close()
  }
}

/** Waits for any import under way, in this process or another, so that what follows sees all of its sentences. */
export function importsDone(folder: string, job: Job): Promise<void> {
  return withImportLock(folder, job, async () => {})
}

function tryLocking(lock: Sqlite.Database): boolean {
  try {
    lock.pragma('journal_mode = MEMORY')
    lock.exec('BEGIN IMMEDIATE')
    return true
  } catch (error) {
    if (errorCode(error) === 'SQLITE_BUSY') return false
    throw error
  }
}
