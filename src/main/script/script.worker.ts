import type { ScriptId } from '../../common/contracts/ids'
import { defaultSettings } from '../../common/contracts/selection'
import type { Job } from '../runtime/job'
import { serveTasks } from '../runtime/worker-tasks'
import { keyCoverageOf, measureCoverage, measureInDetail } from './coverage'
import { phonesOfKey } from './keys'
import { type MaryInputs, settingsOf } from './marytts/files'
import { coverDiphones, type Diphone, offersFor } from './offers'
import { readOrigin } from './origin'
import { type ProjectReader, type ProjectRequest, withProject } from './project-reader'
import { type ImportRequest, importPromptList, previewPromptList } from './prompt-files'
import { selectFromFile } from './select-file'
import { selectInto, type SelectionRequest, topUp } from './selection'
import { sortByValue } from './sorting'
import { type ScriptState, scriptStateOf } from './script-state'

function inProject<Input, Result>(
  work: (reader: ProjectReader, input: Input, job: Job) => Result | Promise<Result>
): (input: Input & ProjectRequest, job: Job) => Promise<Result> {
  return (input, job) => withProject(input, (reader) => work(reader, input, job))
}

function state(reader: ProjectReader, script: ScriptId | undefined, job: Job): Promise<ScriptState> {
  return scriptStateOf(reader, script, readOrigin(reader, script).settings, job)
}

export default serveTasks({
  selectFromFile,
  select: inProject((reader, request: SelectionRequest, job) => selectInto(reader, request, job)),
  topUp: inProject((reader, { script }: { script: ScriptId }, job) => topUp(reader, script, job)),
  importList: inProject((reader, request: ImportRequest) => importPromptList(reader, request)),
  previewList: inProject((reader, request: ImportRequest) => previewPromptList(reader, request)),
  readMarySettings: ({ coverageDefinition }: MaryInputs) => settingsOf({ coverageDefinition }),
  sortByValue: inProject((reader, { script }: { script: ScriptId }) => sortByValue(reader, script)),

  coverage: inProject(async (reader, { script }: { script: ScriptId }, job) =>
    measureCoverage(reader, await state(reader, script, job))
  ),
  coverageInDetail: inProject(async (reader, { script }: { script: ScriptId }, job) =>
    measureInDetail(reader, await state(reader, script, job))
  ),
  coverageOfTexts: inProject(async (reader, { texts }: { texts: string[] }, job) => {
    const settings = { ...defaultSettings, countRecorded: false }
    const ofTexts = await scriptStateOf(reader, undefined, settings, job, { prompts: texts })
    const missing = [...keyCoverageOf(reader, ofTexts, 'diphones').prompts]
      .filter(([, prompts]) => prompts === 0)
      .sort(([a], [b]) => ofTexts.survey.diphones.get(b)! - ofTexts.survey.diphones.get(a)!)
      .map(([key]) => phonesOfKey(key).map((code) => reader.inventory.names[code]) as Diphone)
    return { ...measureCoverage(reader, ofTexts), missing }
  }),

  offers: inProject(async (reader, { script, diphone }: { script: ScriptId; diphone: Diphone }, job) =>
    offersFor(reader, await state(reader, script, job), diphone)
  ),
  coverDiphones: inProject(
    async (reader, input: { script?: ScriptId; diphones: Diphone[]; limit: number }, job) =>
      coverDiphones(reader, await state(reader, input.script, job), input.diphones, input.limit, job)
  )
})
