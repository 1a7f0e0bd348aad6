import { z } from 'zod'
import { PromptId, ScriptId, SentenceId } from '../../common/contracts/ids'
import { unwantedTexts } from '../corpus/unwanted'
import { command, type CommandOptions, NoInput, OutputPath, UserPath } from '../project/command'
import { undoable } from '../project/history'
import * as edits from './edits'
import { readOrigin } from './origin'
import { saveScript } from './save'
import { runScriptTask } from './service'
import * as store from './store'
import { removedScripts } from './trash'

export const OfScript = z.object({ script: ScriptId })
export const Description = z.string().max(5000)
const PromptList = z.object({
  file: UserPath,
  name: z.string().optional(),
  description: Description.optional(),
  prefix: z.string().max(100).optional(),
  dropFirstWord: z.boolean().optional(),
  encoding: z.string().optional(),
  column: z.union([z.string(), z.number()]).optional(),
  sheet: z.union([z.string(), z.number()]).optional()
})

export const edit: CommandOptions = { changes: ['script'] }

export const scriptCommands = {
  'script.list': command(NoInput, ({ project }) => store.listScripts(project)),
  'script.named': command(z.object({ name: z.string() }), ({ project }, { name }) =>
    store.scriptNamed(project, name)
  ),
  'script.origin': command(OfScript, ({ project }, { script }) => readOrigin(project, script)),
  'script.prompts': command(OfScript, ({ project }, { script }) => store.listPrompts(project, script)),
  'script.removed': command(NoInput, ({ project }) => removedScripts(project)),
  'script.unwantedTexts': command(NoInput, ({ project }) => unwantedTexts(project.db)),

  'script.import': undoable(
    PromptList,
    ({ project, allow, job }, input) =>
      edits.adding(
        project,
        () => runScriptTask(project, 'importList', { ...input, file: allow(input.file) }, job),
        ({ script }) => ({ script })
      ),
    { ...edit, job: 'Importing prompts' }
  ),
  'script.previewImport': command(PromptList, ({ project, allow, job }, input) =>
    runScriptTask(project, 'previewList', { ...input, file: allow(input.file) }, job)
  ),
  'script.readCoverageDefinition': command(
    z.object({ file: UserPath }),
    ({ project, allow, job }, { file }) =>
      runScriptTask(project, 'readMarySettings', { coverageDefinition: allow(file) }, job)
  ),
  'script.save': command(OfScript.extend({ file: OutputPath }), ({ project, allow }, { script, file }) =>
    saveScript(project, script, allow(file))
  ),

  'script.describe': undoable(
    OfScript.extend({ name: z.string(), description: Description }),
    ({ project }, { script, name, description }) => edits.describeScript(project, script, name, description),
    edit
  ),
  'script.addSentences': undoable(
    z.object({ script: ScriptId.optional(), sentences: z.array(SentenceId) }),
    ({ project }, { script, sentences }) => edits.addingSentences(project, script, sentences),
    edit
  ),
  'script.addPrompts': undoable(
    OfScript.extend({ texts: z.array(z.string()).max(10_000) }),
    ({ project }, { script, texts }) =>
      edits.adding(
        project,
        () =>
          store.addPrompts(
            project,
            script,
            texts.map((text) => ({ text }))
          ),
        (added) => ({ script, prompts: added.map(({ id }) => id) })
      ),
    edit
  ),
  'script.setText': undoable(
    z.object({ prompt: PromptId, text: z.string() }),
    ({ project }, { prompt, text }) => edits.setText(project, prompt, text),
    edit
  ),
  'script.markUnwanted': undoable(
    z.object({ prompts: z.array(PromptId), unwanted: z.boolean() }),
    ({ project }, { prompts, unwanted }) => edits.markUnwanted(project, prompts, unwanted),
    edit
  ),
  'script.setUnwantedTexts': undoable(
    z.object({ texts: z.array(z.string()), unwanted: z.boolean() }),
    ({ project }, { texts, unwanted }) => edits.markTexts(project, texts, unwanted),
    edit
  ),
  'script.reorder': undoable(
    OfScript.extend({ order: z.array(PromptId), moved: PromptId.optional() }),
    ({ project }, { script, order, moved }) => edits.reorder(project, script, order, moved),
    edit
  ),
  'script.removePrompts': undoable(
    z.object({ prompts: z.array(PromptId) }),
    ({ project }, part) => edits.remove(project, part),
    edit
  ),
  'script.remove': undoable(OfScript, ({ project }, part) => edits.remove(project, part), edit),
  'script.undoRemoval': undoable(
    z.object({ removal: z.number().int() }),
    ({ project }, { removal }) => edits.bringBack(project, removal),
    edit
  )
}
