import { randomBytes } from 'node:crypto'
import { existsSync, mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { UserError } from '../../common/failure'
import type { PromptId, SpeakerId, TakeId } from '../../common/contracts/ids'
import { layout } from '../project/layout'
import type { Project } from '../project/project'
import { explain } from '../runtime/errors'
import { safeFileName } from '../runtime/file-names'
import { isInside, syncFolder } from '../runtime/files'
import { getPrompt } from '../script/store'
import { getSpeaker } from './speakers'

export const takesFolder = layout.takes

/** A stranger's project must not lead to other files, neither outside it nor its own database. */
export function isAmongTakes(folder: string, file: string): boolean {
  const steps = file.split(/[\\/]/)
  return steps[0] === takesFolder && !steps.includes('..') && isInside(folder, join(folder, file))
}

/** The place on disk of a take's file. */
export function takePath({ folder }: Pick<Project, 'folder'>, { file }: { file: string }): string {
  if (isAmongTakes(folder, file)) return join(folder, file)
  throw new UserError(
    'outside-project',
    `The take "${file}" lies outside the project's takes, so it is not used.`
  )
}

/** What a take's file held when it was stored. */
export interface TakeFile {
  id: TakeId
  file: string
  /** SHA-256. Null until the take's first check. */
  checksum: string | null
  rateHz: number
  channels: number
  frames: number
  trashed: boolean
}

export function listTakeFiles({ db }: Pick<Project, 'db'>): TakeFile[] {
  return db
    .prepare<[], Omit<TakeFile, 'trashed'> & { trashed: number }>(
      'SELECT id, file, checksum, rate_hz AS rateHz, channels, frames, trashed_at IS NOT NULL AS trashed FROM takes'
    )
    .all()
    .map((row) => ({ ...row, trashed: row.trashed === 1 }))
}

/** The takes that `takePath` refuses. */
export function takesOutside({ db, folder }: Project): TakeId[] {
  const takes = db.prepare<[], { id: TakeId; file: string }>('SELECT id, file FROM takes').all()
  return takes.filter(({ file }) => !isAmongTakes(folder, file)).map(({ id }) => id)
}

/**
 * A name for the file of a new take, in a folder that exists. The random part keeps it apart from every other
 * take, whatever the prompt's name and even after the database has been put back to a backup.
 */
export function newTakeFile(
  project: Project,
  prompt: PromptId,
  speaker: SpeakerId
): { file: string; path: string } {
  const { name } = getPrompt(project, prompt)
  const speakerFolder = `${speaker}-${safeFileName(getSpeaker(project, speaker).name)}`
  const file = `${takesFolder}/${speakerFolder}/${safeFileName(name)}_${randomBytes(4).toString('hex')}.wav`
  const path = takePath(project, { file })
  makeDurableFolder(dirname(path))
  return { file, path }
}

export function makeDurableFolder(folder: string): void {
  if (existsSync(folder)) return
  makeDurableFolder(dirname(folder))
  try {
    mkdirSync(folder, { recursive: true })
    syncFolder(dirname(folder))
  } catch (error) {
    throw explain(error, folder)
  }
}
