import { z } from 'zod'
import type { PromptId, ScriptId } from '../../common/contracts/ids'
import { SelectionSettings } from '../../common/contracts/selection'
import { command, type Context, OutputPath, UserPath } from '../project/command'
import { undoable } from '../project/history'
import type { Project } from '../project/project'
import { Description, edit, OfScript } from './commands'
import { adding, sorting, watchingTicks } from './edits'
import type { MaryInputs } from './marytts/files'
import type { SelectionResult } from './selection'
import { runScriptTask, selectFromFile } from './service'
import { listPrompts } from './store'

const MaryPaths = z
  .object({
    coverageDefinition: UserPath,
    featureDefinition: UserPath,
    selected: UserPath,
    unwanted: UserPath,
    logs: OutputPath
  })
  .partial()
const Selection = z.object({
  settings: SelectionSettings.partial().default({}),
  stop: z.string().optional(),
  files: MaryPaths.default({})
})

function maryInputsOf({ allow }: Context, { stop, files }: z.output<typeof Selection>): MaryInputs {
  const paths = Object.entries(files).map(([name, path]) => [name, path && allow(path)])
  return { stop, ...Object.fromEntries(paths) }
}

const selected = ({ script, added }: SelectionResult): { script: ScriptId; prompts: PromptId[] } => ({
  script,
  prompts: added
})

/** Selection counts what has been recorded, which only the stages above it know. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the clients' types derive from it
export const selectionCommands = (recordedIn: (project: Project) => PromptId[]) => ({
  'script.recorded': command(OfScript, ({ project }, { script }) => {
    const recorded = new Set(recordedIn(project))
    return listPrompts(project, script).flatMap(({ id }) => (recorded.has(id) ? id : []))
  }),

  'script.coverage': command(OfScript, ({ project, job }, input) =>
    runScriptTask(project, 'coverage', { ...input, recorded: recordedIn(project) }, job)
  ),
  'script.coverageInDetail': command(OfScript, ({ project, job }, input) =>
    runScriptTask(project, 'coverageInDetail', { ...input, recorded: recordedIn(project) }, job)
  ),
  'script.offers': command(
    OfScript.extend({ diphone: z.tuple([z.string(), z.string()]) }),
    ({ project, job }, input) =>
      runScriptTask(project, 'offers', { ...input, recorded: recordedIn(project) }, job)
  ),

  'script.select': undoable(
    Selection.extend({
      name: z.string(),
      description: Description.optional(),
      afresh: z.boolean().optional()
    }),
    (context, input) => {
      const { project, job } = context
      const { name, description, settings, afresh } = input
      const request = { name, description, settings, afresh, maryInputs: maryInputsOf(context, input) }
      return adding(
        project,
        () => runScriptTask(project, 'select', { ...request, recorded: recordedIn(project) }, job),
        selected,
        input.files.unwanted && watchingTicks(project)
      )
    },
    { ...edit, job: 'Selecting sentences' }
  ),
  'script.topUp': undoable(
    OfScript,
    ({ project, job }, input) =>
      adding(
        project,
        () => runScriptTask(project, 'topUp', { ...input, recorded: recordedIn(project) }, job),
        selected
      ),
    {
      ...edit,
      job: 'Topping up the script'
    }
  ),
  'script.selectFromFile': command(
    Selection.extend({ file: UserPath, phones: z.number().int().positive().optional() }),
    (context, input) => {
      const { file, phones, settings } = input
      return selectFromFile(
        { file: context.allow(file), phones, settings, maryInputs: maryInputsOf(context, input) },
        context.job
      )
    },
    { job: 'Selecting sentences' }
  ),

  'script.sortByValue': undoable(
    OfScript,
    ({ project, job }, input) =>
      sorting(project, input.script, () =>
        runScriptTask(project, 'sortByValue', { ...input, recorded: recordedIn(project) }, job)
      ),
    edit
  )
})
