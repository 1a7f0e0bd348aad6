import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { Take } from '../../common/contracts/takes'
import type { Project } from '../project/project'
import { outcomeOf } from '../runtime/errors'
import type { OutputFolder } from '../runtime/output/folder'
import { takePath } from '../takes/files'
import { readJournal } from '../takes/journal'
import { getTake, takeOfFile } from '../takes/store'
import { requireIntact, storedAudioOf } from './intact'

type ProjectFiles = Pick<Project, 'db' | 'folder'>

/** Why a take's file cannot be used, if it cannot. */
export async function damageOf(project: Pick<Project, 'folder'>, take: Take): Promise<string | undefined> {
  const outcome = await outcomeOf(() => requireIntact(takePath(project, take), storedAudioOf(take)))
  return outcome.ok ? undefined : outcome.failure.message
}

/**
 * Keeps the audio of an earlier output that may be all that is left of a recording: its take is damaged or missing,
 * or is unknown to this copy of the project. What the user has put in the trash may go. `used` are the files of the
 * takes that were read in this run. Release 0.1 named no takes in its ledger, so its files are known by `lostNames`,
 * the names in the output of the takes that could not be read.
 */
export async function protectLastCopies(
  project: ProjectFiles,
  output: OutputFolder,
  used: Set<string>,
  lostNames: Set<string>
): Promise<void> {
  let deleted: Set<string> | undefined
  async function isLost(file: string): Promise<boolean> {
    const id = takeOfFile(project, file)
    if (id === undefined)
      return !existsSync(join(project.folder, file)) && !(deleted ??= readJournal(project).deleted).has(file)
    const take = getTake(project, id)
    return !take.trashed && (await damageOf(project, take)) !== undefined
  }
  for (const { path, source } of output.earlierFiles()) {
    const { name, ext } = posix.parse(path)
    if (!['.wav', '.flac'].includes(ext)) continue
    if (source === undefined ? lostNames.has(name) : !used.has(source) && (await isLost(source)))
      output.protect(path, 'it may be the last copy of a take that the project no longer has whole')
  }
}
