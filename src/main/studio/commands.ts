import type { z } from 'zod'
import { captureCommands } from '../record/commands'
import { takeCommands } from '../review/commands'
import { corpusCommands } from '../corpus/commands'
import { scriptCommands } from '../script/commands'
import { selectionCommands } from '../script/selection-commands'
import { recordedPrompts } from '../takes/progress'
import { exportCommands } from '../export/commands'
import { conversionCommands } from '../export/conversion-commands'
import { labelCommands } from '../review/label-commands'
import { speakerCommands } from '../review/speaker-commands'
import { voiceCommands } from '../voice/commands'
import { lexiconCommands } from '../language/commands'
import { appCommands } from './app-commands'
import { backupCommands } from './backup-commands'
import { checkCommands } from './check-commands'
import { historyCommands } from './history-commands'
import { modelCommands } from './model-commands'
import { projectCommands } from './project-commands'
import type { Workspace } from './workspace'

/** The commands of the stages, which need nothing but their context. */
const stageCommands = {
  ...corpusCommands,
  ...scriptCommands,
  ...selectionCommands(recordedPrompts),
  ...lexiconCommands,
  ...speakerCommands,
  ...takeCommands,
  ...captureCommands,
  ...labelCommands,
  ...exportCommands,
  ...voiceCommands
}

export type Commands = typeof stageCommands &
  ReturnType<typeof conversionCommands> &
  ReturnType<typeof projectCommands> &
  ReturnType<typeof checkCommands> &
  ReturnType<typeof modelCommands> &
  ReturnType<typeof backupCommands> &
  ReturnType<typeof historyCommands> &
  ReturnType<typeof appCommands>
export type CommandName = keyof Commands
export type InputOf<Name extends CommandName> = z.input<Commands[Name]['input']>
export type ResultOf<Name extends CommandName> = Awaited<ReturnType<Commands[Name]['run']>>

/** How every host, and the renderer, calls a command. */
export type Call = <Name extends CommandName>(
  name: Name,
  ...input: undefined extends InputOf<Name> ? [input?: InputOf<Name>] : [input: InputOf<Name>]
) => Promise<ResultOf<Name>>

export function commandTable(workspace: Workspace): Commands {
  return {
    ...stageCommands,
    ...conversionCommands(workspace.hasWindow),
    ...projectCommands(workspace),
    ...checkCommands(workspace),
    ...modelCommands(workspace.places),
    ...backupCommands(workspace),
    ...historyCommands(workspace),
    ...appCommands(workspace)
  }
}
