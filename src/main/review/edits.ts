import { countOf } from '../../common/format'
import type { Emit } from '../../common/contracts/events'
import { type Flag, flagInfo } from '../../common/contracts/flags'
import type { TakeId } from '../../common/contracts/ids'
import type { Pin } from '../../common/contracts/label-pins'
import type { FrameSpan, Take } from '../../common/contracts/takes'
import { checkChanged } from '../checks/check'
import { correctionsCell } from '../checks/labels/corrections'
import { correctLabels } from '../checks/labels/store'
import { type Cell, editOf, tracking, trackingEach } from '../project/cells'
import type { Edit, Edited } from '../project/history'
import type { Project } from '../project/project'
import { chooseBest, choiceCell } from '../takes/best'
import * as edits from '../takes/edits'
import { queueRetake, type Retake, retakeCell } from '../takes/retakes'
import { getTake, getTakes, listTakes } from '../takes/store'
import { trashCell } from '../takes/trash'

export const nameOf = ({ number, promptName }: Take): string => `take ${number} of ${promptName}`

/** An edit of one take. `describe` is given the take's name. */
export function editTake(
  project: Project,
  id: TakeId,
  cells: Cell[],
  change: () => unknown,
  describe: (name: string) => Pick<Edit, 'label' | 'message' | 'afterwards'>
): Edited {
  const take = getTake(project, id)
  const place = { take: id, prompt: take.prompt, script: take.script }
  return { edit: editOf(project, tracking(project.db, cells, change), { ...describe(nameOf(take)), place }) }
}

/** Judges a take anew. That can give its prompt another best take, which the user did not ask for and so is told of. */
export function checkAgain(project: Project, id: TakeId): (emit: Emit) => Promise<void> {
  const { prompt, speaker } = getTake(project, id)
  const best = (): Take | undefined => listTakes(project, { prompt, speaker }).find((take) => take.best)
  return async (emit) => {
    const before = best()
    await checkChanged(project, id)
    const now = best()
    if (now && now.id !== before?.id)
      emit('notice', {
        tone: 'info',
        message: `The best take of ${now.promptName} is now take ${now.number}.`
      })
  }
}

export function setNote(project: Project, take: TakeId, note: string): Edited {
  return editTake(
    project,
    take,
    [edits.noteCell(project, take)],
    () => edits.setNote(project, take, note),
    (name) => ({
      label: `the note on ${name}`
    })
  )
}

export function setTrim(project: Project, take: TakeId, trim: FrameSpan | null): Edited {
  return editTake(
    project,
    take,
    [edits.trimCell(project, take)],
    () => edits.setTrim(project, take, trim),
    (name) => ({
      label: `trimming ${name}`,
      afterwards: checkAgain(project, take)
    })
  )
}

export function choose(project: Project, take: TakeId, chosen: boolean): Edited {
  return editTake(
    project,
    take,
    [choiceCell(project, take)],
    () => chooseBest(project, take, chosen),
    (name) =>
      chosen
        ? { label: `choosing ${name}`, message: `Chose ${name} as the best.` }
        : {
            label: `giving up the choice of ${name}`,
            message: 'The best take is chosen automatically again.'
          }
  )
}

export function dismissFlag(project: Project, take: TakeId, flag: Flag, dismissed: boolean): Edited {
  const cell = edits.dismissalCell(project, take, flag)
  const what = `the flag “${flagInfo[flag].label}”`
  return editTake(
    project,
    take,
    [cell],
    () => cell.write(dismissed),
    (name) => ({
      label: `${dismissed ? 'dismissing' : 'bringing back'} ${what} on ${name}`,
      message: `${dismissed ? 'Dismissed' : 'Brought back'} ${what}.`
    })
  )
}

export function correctBoundaries(project: Project, take: TakeId, pins: Pin[]): Edited {
  const { db } = project
  return editTake(
    project,
    take,
    [correctionsCell(db, take)],
    () => correctLabels(db, take, pins),
    (name) =>
      pins.length > 0
        ? { label: `moving a boundary in ${name}`, message: 'Moved the boundary.' }
        : { label: `resetting the boundaries of ${name}`, message: 'Removed the corrections.' }
  )
}

export async function trash(project: Project, takes: TakeId[], trashed: boolean): Promise<Edited> {
  const [only] = takes.length === 1 ? getTakes(project, takes) : []
  const differences = await trackingEach(
    project,
    takes,
    (take) => trashCell(project, take),
    (_, cell) => cell.write(trashed)
  )
  const what = `${only ? nameOf(only) : countOf(differences.length, 'take')} ${trashed ? 'to' : 'out of'} the trash`
  return {
    edit: editOf(project, differences, {
      label: `moving ${what}`,
      message: `Moved ${what}.`,
      place: { take: takes[0] }
    })
  }
}

export async function queueRetakes(project: Project, retakes: Retake[], queued: boolean): Promise<Edited> {
  const distinct = new Map(retakes.map((retake) => [`${retake.prompt} ${retake.speaker}`, retake]))
  const differences = await trackingEach(
    project,
    [...distinct.values()],
    (retake) => retakeCell(project, retake),
    (retake) => queueRetake(project, retake, queued)
  )
  const what = `${countOf(differences.length, 'prompt')} ${queued ? 'to' : 'from'} the retake queue`
  const [doing, did] = queued ? ['adding', 'Added'] : ['removing', 'Removed']
  return { edit: editOf(project, differences, { label: `${doing} ${what}`, message: `${did} ${what}.` }) }
}
