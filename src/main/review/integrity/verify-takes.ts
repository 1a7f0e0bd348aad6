import { existsSync } from 'node:fs'
import type { TakeId } from '../../../common/contracts/ids'
import type { Project } from '../../project/project'
import type { RunningJob } from '../../runtime/job'
import { recoverTakes } from '../../record/recover'
import { checkTakes } from '../../checks/check'
import { tidyAfterImports } from '../import/staging'
import { listTakeFiles, type TakeFile } from '../../takes/files'
import { readJournal } from '../../takes/journal'
import { getTakes, takePath } from '../../takes/store'
import { forgetTakes } from '../../takes/trash'
import { inBatches } from '../../runtime/batches'
import { batchThreads } from '../workers'
import { findLostTakes } from '../../takes/lost-takes'

export interface TakesReport {
  /** How many takes there are, outside the trash. */
  takes: number
  /** How many were on the disk but not in the database, and are back in it. */
  found: number
  problems: { take?: TakeId; message: string }[]
  notes: string[]
}

/** A restored database still lists the takes that were deleted after its backup was made. */
function forgetDeleted(project: Project, missing: TakeFile[]): Set<TakeId> {
  const { deleted } = missing.length > 0 ? readJournal(project) : { deleted: new Set() }
  const ids = missing
    .filter((row) => deleted.has(row.file) && !existsSync(takePath(project, row)))
    .map(({ id }) => id)
  forgetTakes(project, ids)
  return new Set(ids)
}

/** Recovers interrupted takes and finds lost ones again, then reads every take's file and compares it with what was stored. */
export async function verifyTakes(project: Project, job: RunningJob): Promise<TakesReport> {
  const recovery = await recoverTakes(project)
  tidyAfterImports(project)
  const lost = findLostTakes(project)
  const rows = listTakeFiles(project).filter(({ trashed }) => !trashed)
  const faults = new Map<TakeFile, string>()
  await inBatches(
    rows,
    job,
    (row) => project.service(batchThreads).run('verifyFile', { ...row, path: takePath(project, row) }),
    (batch) => {
      for (const { item, outcome } of batch) {
        const fault = outcome.ok ? outcome.value : `its file cannot be used (${outcome.failure.message})`
        if (fault !== null) faults.set(item, fault)
      }
    }
  )
  const forgotten = forgetDeleted(project, [...faults.keys()])
  // A take that cannot be checked cannot be read, and so is among the faults.
  await checkTakes(project, 'all', job, { words: false })

  const problems = [...faults].flatMap(([{ id, file }, fault]) =>
    getTakes(project, [id]).map(({ number, promptName, speakerName }) => ({
      take: id,
      message: `Take ${number} of "${promptName}" by ${speakerName}: ${fault}. Put back "${file}" from a backup, or move the take to the trash.`
    }))
  )
  return {
    takes: rows.length - forgotten.size,
    found: lost.found.length,
    problems: [...[...recovery.problems, ...lost.problems].map((message) => ({ message })), ...problems],
    notes: [
      ...recovery.takes.map(({ message }) => message),
      ...lost.strays.map((file) => `"${file}" belongs to no take, and was left where it is.`)
    ]
  }
}
