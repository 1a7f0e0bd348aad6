import { existsSync } from 'node:fs'
import { unlistedTakes } from '../../../common/contracts/check'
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
import { adoptStrays, isNamedAsTake } from '../../takes/strays'
import { findLostTakes } from '../../takes/lost-takes'

export interface TakesReport {
  /** How many takes there are, outside the trash. */
  takes: number
  /** How many were on the disk but not in the database, and are back in it. */
  found: number
  /** How many files are named as takes, and are in neither the database nor the journal. `check.takeIn` adopts them. */
  unlisted: number
  problems: { take?: TakeId; message: string }[]
  notes: string[]
}

function keptFiles(project: Project): TakeFile[] {
  return listTakeFiles(project).filter(({ trashed }) => !trashed)
}

/** A restored database still lists the takes that were deleted after its backup was made. */
function forgetDeleted(project: Project, missing: TakeFile[]): void {
  const { deleted } = missing.length > 0 ? readJournal(project) : { deleted: new Set() }
  const ids = missing
    .filter((row) => deleted.has(row.file) && !existsSync(takePath(project, row)))
    .map(({ id }) => id)
  forgetTakes(project, ids)
}

/** Reads the file of every take outside the trash, and says what is wrong with each that is not as it was stored. */
export async function findSpoiltTakes(project: Project, job: RunningJob): Promise<Map<TakeFile, string>> {
  const faults = new Map<TakeFile, string>()
  await inBatches(
    keptFiles(project),
    job,
    (row) => project.service(batchThreads).run('verifyFile', { ...row, path: takePath(project, row) }),
    (batch) => {
      for (const { item, outcome } of batch) {
        const fault = outcome.ok ? outcome.value : `its file cannot be used (${outcome.failure.message})`
        if (fault !== null) faults.set(item, fault)
      }
    }
  )
  return faults
}

/** Leaves out takes that have gone to the trash meanwhile. */
export function describeSpoilt(
  project: Project,
  faults: Map<TakeFile, string>
): { take: TakeId; message: string }[] {
  return [...faults].flatMap(([{ id, file }, fault]) =>
    getTakes(project, [id])
      .filter(({ trashed }) => !trashed)
      .map(({ number, promptName, speakerName }) => ({
        take: id,
        message: `Take ${number} of "${promptName}" by ${speakerName}: ${fault}. Put back "${file}" from a backup, or move the take to the trash.`
      }))
  )
}

/**
 * Recovers interrupted takes and finds lost ones again, then compares every take's file with what was stored. With
 * `takeIn`, files that only their names show to be takes are adopted too.
 */
export async function verifyTakes(
  project: Project,
  job: RunningJob,
  { takeIn = false } = {}
): Promise<TakesReport> {
  const recovery = await recoverTakes(project)
  if (!project.obstacle) await tidyAfterImports(project)
  const lost = await findLostTakes(project)
  const { adopted, problems } = await adoptStrays(project, takeIn ? lost.strays : [])
  const faults = await findSpoiltTakes(project, job)
  forgetDeleted(project, [...faults.keys()])
  // A take that cannot be checked cannot be read, and so is among the faults.
  await checkTakes(project, 'all', job, { words: false })

  const unlisted = takeIn ? 0 : lost.strays.filter(isNamedAsTake).length
  const drafts = getTakes(project, adopted).filter(({ draft }) => draft)
  problems.push(...recovery.problems, ...lost.problems, ...(unlisted > 0 ? [unlistedTakes(unlisted)] : []))
  return {
    takes: keptFiles(project).length,
    found: lost.found.length + adopted.length,
    unlisted,
    problems: [...problems.map((message) => ({ message })), ...describeSpoilt(project, faults)],
    notes: [
      ...recovery.takes.map(({ message }) => message),
      ...drafts.map(
        ({ file, promptName }) =>
          `The text of "${file}" is not known. It is "${promptName}" in Review, and is left out of exports until you correct its text.`
      ),
      ...lost.strays
        .filter((file) => !isNamedAsTake(file))
        .map((file) => `"${file}" belongs to no take, and was left where it is.`)
    ]
  }
}
