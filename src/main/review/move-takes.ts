import { countOf, formatCount } from '../../common/format'
import type { SpeakerId, TakeId } from '../../common/contracts/ids'
import { refreshPace } from '../checks/sound-findings'
import { editOf, trackingEach } from '../project/cells'
import type { Edited } from '../project/history'
import type { Project } from '../project/project'
import { inSlices } from '../project/slices'
import { takesInSlice } from '../takes/lost-takes'
import { ownerCell } from '../takes/move'
import { getSpeaker } from '../takes/speakers'
import { getTakes, journalAgain, listTakes } from '../takes/store'

/** Gives takes to another speaker. A choice goes with its take, unless that speaker has takes of the prompt. */
export async function moveTakes(project: Project, ids: TakeId[], speaker: SpeakerId): Promise<Edited> {
  const { name } = getSpeaker(project, speaker)
  const takes = getTakes(project, [...new Set(ids)])
    .filter((take) => take.speaker !== speaker)
    .sort((a, b) => a.number - b.number)
  const recorded = new Set(listTakes(project, { speaker, bestOnly: true }).map(({ prompt }) => prompt))
  const differences = await trackingEach(
    project,
    takes,
    ({ id }) => ownerCell(project, id),
    ({ prompt }, cell) => {
      const owner = cell.read()
      if (owner) cell.write({ speaker, chosenOver: recorded.has(prompt) ? null : owner.chosenOver })
    }
  )
  const what = `${countOf(differences.length, 'take')} to ${name}`
  const shared = new Set(
    takes.filter(({ prompt, trashed }) => !trashed && recorded.has(prompt)).map(({ prompt }) => prompt)
  ).size
  const also =
    shared > 0
      ? ` ${name} had recorded ${formatCount(shared)} of these prompts too, and each has one best take.`
      : ''
  const edit = editOf(project, differences, {
    label: `moving ${what}`,
    message: `Moved ${what}.${also}`,
    place: { take: ids[0] },
    async afterwards() {
      await inSlices(
        project,
        takes.map(({ id }) => id),
        (slice) => journalAgain(project, slice),
        takesInSlice
      )
      for (const reader of new Set([speaker, ...takes.map((take) => take.speaker)]))
        refreshPace(project, reader)
    }
  })
  return { edit }
}
