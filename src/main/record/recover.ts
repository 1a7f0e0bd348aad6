import { basename } from 'node:path'
import type { Emit } from '../../common/contracts/events'
import type { Take } from '../../common/contracts/takes'
import type { Project } from '../project/project'
import { toFailure } from '../runtime/errors'
import { takeOfFile } from '../takes/store'
import { noteInterruption } from './interruptions'
import { checkSound } from './judge'
import { recorderOf } from './recorder'
import { releaseReserve } from './reserve'
import { capturePaths, listCaptures, plainFileBytes, readSlate, removeCapture } from './slate'
import { storeCapture } from './store-capture'

export interface Recovery {
  takes: { take: Take; message: string }[]
  /** Captures that could not be stored. Their files stay where they are. */
  problems: string[]
}

async function recoverOne(project: Project, id: string, recovery: Recovery): Promise<void> {
  const paths = capturePaths(project, id)
  const slate = readSlate(paths.slate)
  if (slate) {
    const wasStored = takeOfFile(project, slate.file) !== undefined
    const take = await storeCapture(project, paths, slate, ['recovered'])
    if (take && !wasStored) recovery.takes.push({ take, message: noteInterruption(project, take, 'crash') })
  } else if (plainFileBytes(paths.raw)) {
    recovery.problems.push(
      `"${paths.raw}" holds an interrupted take, but which prompt it is cannot be read. Listen to it, name it after its prompt and import it, then delete ${basename(paths.slate)}.`
    )
  } else await removeCapture(paths)
}

/** Stores whatever a crash or a full disk left of takes that were being spoken. */
export function recoverTakes(project: Project): Promise<Recovery> {
  const recorder = recorderOf(project)
  return recorder.inTurn(async () => {
    const recovery: Recovery = { takes: [], problems: [] }
    // Without the lock, the files may be those that another Bluethroat is recording to.
    const ids = project.isOwner ? listCaptures(project).filter((id) => !recorder.isOpen(id)) : []
    for (const id of ids) {
      await recoverOne(project, id, recovery).catch((error) => {
        recovery.problems.push(
          `An interrupted take is kept, but could not be stored yet. ${toFailure(error).message}`
        )
      })
    }
    for (const entry of recovery.takes) entry.take = await checkSound(project, entry.take)
    return recovery
  })
}

export async function recoverOnOpening(project: Project, emit: Emit): Promise<void> {
  await releaseReserve(project)
  const { takes, problems } = await recoverTakes(project)
  for (const { message } of takes) emit('notice', { tone: 'info', message })
  for (const message of problems) emit('notice', { tone: 'error', message })
}
