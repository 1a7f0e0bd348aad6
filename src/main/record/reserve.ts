import { randomBytes } from 'node:crypto'
import { writeFile } from 'node:fs/promises'
import { layout } from '../project/layout'
import type { Project } from '../project/project'
import { discardAsync } from '../runtime/patience'
import { plainFileBytes } from './slate'

const reserveBytes = 2 ** 20

function reservePath(project: Project): string {
  return project.path(layout.reserve)
}

/** Sets room aside, so that a take which fills the disk can still be entered in the database. */
export async function holdReserve(project: Project): Promise<void> {
  const path = reservePath(project)
  if (plainFileBytes(path) !== undefined) return
  // Random bytes take their room on a compressing file system too. A disk too full for them gets no reserve.
  await writeFile(path, randomBytes(reserveBytes), { flag: 'wx' }).catch(() => releaseReserve(project))
}

export async function releaseReserve(project: Project): Promise<void> {
  const path = reservePath(project)
  if (plainFileBytes(path) !== undefined) await discardAsync(path)
}
