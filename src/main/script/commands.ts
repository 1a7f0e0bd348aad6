import { z } from 'zod'
import { PromptId, ScriptId, SentenceId } from '../../common/contracts/ids'
import { unwantedTexts } from '../corpus/unwanted'
import { command, type CommandOptions, NoInput, OutputPath, UserPath } from '../project/command'
import { addSentences } from './corpus-prompts'
import { readOrigin } from './origin'
import { saveScript } from './save'
import { runScriptTask } from './service'
import * as store from './store'
import { removePrompts, removeScript, undoRemoval } from './trash'
import { setUnwantedTexts } from './unwanted'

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
  'script.unwantedTexts': command(NoInput, ({ project }) => unwantedTexts(project.db)),

  'script.import': command(
    PromptList,
    ({ project, allow, job }, input) =>
      runScriptTask(project, 'importList', { ...input, file: allow(input.file) }, job),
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

  'script.describe': command(
    OfScript.extend({ name: z.string(), description: Description }),
    ({ project }, { script, name, description }) => store.describeScript(project, script, name, description),
    edit
  ),
  'script.addSentences': command(
    z.object({ script: ScriptId.optional(), sentences: z.array(SentenceId) }),
    ({ project }, { script, sentences }) => addSentences(project, script, sentences),
    edit
  ),
  'script.addPrompts': command(
    OfScript.extend({ texts: z.array(z.string()).max(10_000) }),
    ({ project }, { script, texts }) =>
      store.addPrompts(
        project,
        script,
        texts.map((text) => ({ text }))
      ),
    edit
  ),
  'script.setText': command(
    z.object({ prompt: PromptId, text: z.string() }),
    ({ project }, { prompt, text }) => store.setPromptText(project, prompt, text),
    edit
  ),
  'script.markUnwanted': command(
    z.object({ prompts: z.array(PromptId), unwanted: z.boolean() }),
    ({ project }, { prompts, unwanted }) => store.markUnwanted(project, prompts, unwanted),
    edit
  ),
  'script.setUnwantedTexts': command(
    z.object({ texts: z.array(z.string()), unwanted: z.boolean() }),
    ({ project }, { texts, unwanted }) => setUnwantedTexts(project, texts, unwanted),
    edit
  ),
  'script.reorder': command(
    OfScript.extend({ order: z.array(PromptId) }),
    ({ project }, { script, order }) => store.setPromptOrder(project, script, order),
    edit
  ),
  'script.removePrompts': command(
    z.object({ prompts: z.array(PromptId) }),
    ({ project }, { prompts }) => removePrompts(project, prompts),
    edit
  ),
  'script.remove': command(OfScript, ({ project }, { script }) => removeScript(project, script), edit),
  'script.undoRemoval': command(
    z.object({ removal: z.number().int() }),
    ({ project }, { removal }) => undoRemoval(project, removal),
    edit
  )
}
