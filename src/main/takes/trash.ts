import { rmSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { UserError } from '../../common/failure'
import type { TakeId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { explain } from '../runtime/errors'
import { type Job, unwatchedJob } from '../runtime/job'
import { refreshBest } from './best'
import { takePath } from './files'
import { appendToJournal } from './journal'

const batchSize = 100

/** Moves takes to the trash, or with `trashed` false back out of it. Their files stay where they are. */
export function trashTakes(project: Project, takes: readonly TakeId[], trashed = true): void {
  const update = project.db.prepare('UPDATE takes SET trashed_at = ? WHERE id = ?')
  inTransaction(project.db, () => {
    for (const take of takes) update.run(trashed ? Date.now() : null, take)
    refreshBest(project, takes)
  })
}

/** Deletes the takes in the trash for good, and returns how many there were. */
export async function emptyTrash(project: Project, job: Job = unwatchedJob()): Promise<number> {
  const { db } = project
  const total = db
    .prepare<[], number>('SELECT count(*) FROM takes WHERE trashed_at IS NOT NULL')
    .pluck()
    .get()!
  const nextBatch = db.prepare<[], { id: TakeId; file: string }>(
    `SELECT id, file FROM takes WHERE trashed_at IS NOT NULL LIMIT ${batchSize}`
  )
  const remove = db.prepare('DELETE FROM takes WHERE id = ?')
  let done = 0
  for (let batch = nextBatch.all(); batch.length > 0; batch = nextBatch.all()) {
    // Files go first. A crash then leaves rows in the trash, where a file left behind would be found again.
    for (const take of batch) deleteFile(project, take)
    appendToJournal(
      project,
      batch.map(({ file }) => ({ deleted: file }))
    )
    inTransaction(db, () => batch.forEach(({ id }) => remove.run(id)))
    done += batch.length
    job.progress({ done, total })
    await setImmediate()
    job.throwIfCancelled()
  }
  return done
}

function deleteFile(project: Project, take: { file: string }): void {
  try {
    rmSync(takePath(project, take), { force: true })
  } catch (error) {
    const isNotOurs = error instanceof UserError && error.code === 'outside-project'
    if (!isNotOurs) throw explain(error)
  }
}

/** Removes the rows of takes whose files have been deleted on purpose. */
export function forgetTakes(project: Project, takes: readonly TakeId[]): void {
  const remove = project.db.prepare('DELETE FROM takes WHERE id = ?')
  inTransaction(project.db, () => {
    trashTakes(project, takes)
    for (const take of takes) remove.run(take)
  })
}
