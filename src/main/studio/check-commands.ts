import { z } from 'zod'
import { withoutBackup } from '../../common/contracts/check'
import { UserError } from '../../common/failure'
import { type AutomaticBackup, listBackups, restoreBackup, setAside } from '../project/backups'
import { command, type Context, NoInput, UserPath } from '../project/command'
import { layout } from '../project/layout'
import { takeLock } from '../project/lock'
import { isNearlyFull, isProtected, startCopyWithRoom } from '../project/obstacle'
import { locateProject } from '../project/open'
import { projectInUse } from '../project/project'
import { workingCopyOf } from '../project/working-copy'
import { verifyTakes } from '../review/integrity/verify-takes'
import { batchThreads, type TakeWorkers } from '../review/workers'
import type { Workspace } from './workspace'

export interface Diagnosis {
  folder: string
  /** SQLite's complaint about the project's database, or null if it is sound. */
  damage: string | null
  corpusDamage: string | null
  /** The latest sound backup, when the database is damaged. */
  backup: AutomaticBackup | null
}

async function latestSoundBackup(threads: TakeWorkers, folder: string): Promise<AutomaticBackup | null> {
  for (const backup of listBackups(folder)) {
    if ((await threads.run('backupDamage', backup.file)) === null) return backup
  }
  return null
}

/** Needs no open project, since a damaged one does not open. */
async function diagnose(folder: string): Promise<Diagnosis> {
  const threads = batchThreads()
  const needsCopy = (isProtected(folder) || isNearlyFull(folder)) && !workingCopyOf(folder)
  const endCopy = needsCopy ? startCopyWithRoom(folder) : undefined
  try {
    const damage = await threads.run('projectDamage', folder)
    const corpusDamage = await threads.run('corpusDamage', folder)
    const backup = damage === null ? null : await latestSoundBackup(threads, folder)
    return { folder, damage, corpusDamage, backup }
  } finally {
    endCopy?.()
  }
}

/** Replaces only what is damaged, and keeps that in the backups folder. */
async function restore(folder: string): Promise<Diagnosis> {
  const releaseLock = takeLock(folder)
  if (!releaseLock) throw projectInUse(folder)
  try {
    const diagnosis = await diagnose(folder)
    if (diagnosis.damage !== null && !diagnosis.backup) {
      throw new UserError('no-backup', `"${folder}" has no sound backup. ${withoutBackup}`)
    }
    if (diagnosis.backup) restoreBackup(folder, diagnosis.backup)
    if (diagnosis.corpusDamage !== null) setAside(folder, layout.corpus)
    return diagnosis
  } finally {
    releaseLock()
  }
}

/** Commands that verify a project and bring a damaged one back. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the client's types derive from it
export function checkCommands(workspace: Workspace) {
  const Place = z.object({ folder: UserPath })
  const locate = ({ allowProject }: Context, folder: UserPath): string =>
    folder.requested === workspace.openProject?.folder
      ? folder.requested
      : locateProject(allowProject(folder))
  return {
    'check.databases': command(Place, (context, { folder }) => diagnose(locate(context, folder))),

    /** Opens the project afterwards. `check.takes` then finds the takes made since the backup. */
    'check.restore': command(Place, async (context, input) => {
      const folder = locate(context, input.folder)
      if (folder === workspace.openProject?.folder) await workspace.closeProject()
      const restored = await restore(folder)
      await workspace.open(folder)
      return restored
    }),

    'check.takes': command(NoInput, ({ project, job }) => verifyTakes(project, job), {
      changes: ['takes', 'script'],
      derives: true,
      job: 'Verifying takes'
    }),

    /** Like `check.takes`, and adopts the takes that it counts as unlisted. */
    'check.takeIn': command(NoInput, ({ project, job }) => verifyTakes(project, job, { takeIn: true }), {
      changes: ['takes', 'script'],
      job: 'Verifying takes'
    })
  }
}
