import { z } from 'zod'
import type { PromptId } from '../../common/contracts/ids'
import { SelectionSettings } from '../../common/contracts/selection'
import { command, type Context, OutputPath, UserPath } from '../project/command'
import type { Project } from '../project/project'
import { Description, edit, OfScript } from './commands'
import type { MaryInputs } from './marytts/files'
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

  'script.select': command(
    Selection.extend({
      name: z.string(),
      description: Description.optional(),
      afresh: z.boolean().optional()
    }),
    (context, input) => {
      const { name, description, settings, afresh } = input
      return runScriptTask(
        context.project,
        'select',
        {
          recorded: recordedIn(context.project),
          name,
          description,
          settings,
          afresh,
          maryInputs: maryInputsOf(context, input)
        },
        context.job
      )
    },
    { ...edit, job: 'Selecting sentences' }
  ),
  'script.topUp': command(
    OfScript,
    ({ project, job }, input) =>
      runScriptTask(project, 'topUp', { ...input, recorded: recordedIn(project) }, job),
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

  'script.sortByValue': command(
    OfScript,
    ({ project, job }, input) =>
      runScriptTask(project, 'sortByValue', { ...input, recorded: recordedIn(project) }, job),
    edit
  )
})
