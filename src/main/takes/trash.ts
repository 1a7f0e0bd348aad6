import { lstatSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { UserError } from '../../common/failure'
import type { TakeId } from '../../common/contracts/ids'
import type { Cell } from '../project/cells'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { statement } from '../project/statements'
import { explain } from '../runtime/errors'
import { type Job, unwatchedJob } from '../runtime/job'
import { refreshBest } from './best'
import { takePath } from './files'
import { appendToJournal } from './journal'
import { remove } from '../runtime/patience'

const batchSize = 100

/** Whether a take is in the trash. Its file stays where it is. */
export function trashCell(project: Project, take: TakeId): Cell<boolean> {
  const { db } = project
  return {
    read() {
      const row = statement<[TakeId], { at: number | null }>(
        db,
        'SELECT trashed_at AS at FROM takes WHERE id = ?'
      ).get(take)
      return row && row.at !== null
    },
    write(trashed) {
      statement(db, 'UPDATE takes SET trashed_at = ? WHERE id = ?').run(trashed ? Date.now() : null, take)
      refreshBest(project, [take])
    }
  }
}

export function trashTakes(project: Project, takes: readonly TakeId[], trashed = true): void {
  inTransaction(project.db, () => takes.forEach((take) => trashCell(project, take).write(trashed)))
}

/** Deletes the takes in the trash for good, or only these of them, and returns how many there were. */
export async function emptyTrash(
  project: Project,
  job: Job = unwatchedJob(),
  only?: readonly TakeId[]
): Promise<number> {
  const { db } = project
  const ids =
    only ?? db.prepare<[], TakeId>('SELECT id FROM takes WHERE trashed_at IS NOT NULL').pluck().all()
  const stillTrashed = db.prepare<[string], { id: TakeId; file: string }>(
    'SELECT id, file FROM takes WHERE id IN (SELECT value FROM json_each(?)) AND +trashed_at IS NOT NULL'
  )
  const deletion = db.prepare('DELETE FROM takes WHERE id = ?')
  let deleted = 0
  for (let start = 0; start < ids.length; start += batchSize) {
    const batch = stillTrashed.all(JSON.stringify(ids.slice(start, start + batchSize)))
    // Files go first. A crash then leaves rows in the trash, where a file left behind would be found again.
    for (const take of batch) deleteFile(project, take)
    appendToJournal(
      project,
      batch.map(({ file }) => ({ deleted: file }))
    )
    inTransaction(db, () => batch.forEach(({ id }) => deletion.run(id)))
    deleted += batch.length
    job.progress({ done: Math.min(ids.length, start + batchSize), total: ids.length })
    await setImmediate()
    job.throwIfCancelled()
  }
  return deleted
}

function deleteFile(project: Project, take: { file: string }): void {
  try {
    const path = takePath(project, take)
    // A stranger's row may name a folder of other takes.
    if (!lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) remove(path)
  } catch (error) {
    const isNotOurs = error instanceof UserError && error.code === 'outside-project'
    if (!isNotOurs) throw explain(error)
  }
}

/** Removes the rows of takes whose files have been deleted on purpose. */
export function forgetTakes(project: Project, takes: readonly TakeId[]): void {
  const deletion = project.db.prepare('DELETE FROM takes WHERE id = ?')
  inTransaction(project.db, () => {
    trashTakes(project, takes)
    for (const take of takes) deletion.run(take)
  })
}
