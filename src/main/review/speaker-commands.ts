import { z } from 'zod'
import { SpeakerId } from '../../common/contracts/ids'
import { editOf, tracking } from '../project/cells'
import { command, type CommandOptions, NoInput } from '../project/command'
import { undoable } from '../project/history'
import { summariseSessions } from '../takes/drift'
import { addSpeaker, getSpeaker, listSpeakers, speakerCell, speakerNameCell } from '../takes/speakers'

const changesTakes: CommandOptions = { changes: ['takes'] }
const OneSpeaker = z.object({ speaker: SpeakerId })
const Name = z.string().max(1000)

export const speakerCommands = {
  'speakers.list': command(NoInput, ({ project }) => listSpeakers(project)),

  'speakers.add': undoable(
    z.object({ name: Name }),
    ({ project }, { name }) => {
      const result = addSpeaker(project, name)
      const cell = speakerCell(project, result.id)
      const label = `adding the speaker “${result.name}”`
      return { result, edit: editOf(project, [{ cell, before: null, after: cell.read() }], { label }) }
    },
    changesTakes
  ),

  'speakers.rename': undoable(
    OneSpeaker.extend({ name: Name }),
    ({ project }, { speaker, name }) => {
      const label = `renaming the speaker “${getSpeaker(project, speaker).name}”`
      const cell = speakerNameCell(project, speaker)
      return {
        edit: editOf(
          project,
          tracking(project.db, [cell], () => cell.write({ name })),
          { label }
        )
      }
    },
    changesTakes
  ),

  'speakers.remove': undoable(
    OneSpeaker,
    ({ project }, { speaker }) => {
      const what = `the speaker “${getSpeaker(project, speaker).name}”`
      const cell = speakerCell(project, speaker)
      const differences = tracking(project.db, [cell], () => cell.write(null))
      return {
        edit: editOf(project, differences, { label: `removing ${what}`, message: `Removed ${what}.` })
      }
    },
    changesTakes
  ),

  'speakers.sessions': command(OneSpeaker, ({ project }, { speaker }) => summariseSessions(project, speaker))
}
