import { UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import type { PromptId, ScriptId, SentenceId } from '../../common/contracts/ids'
import { defaultSettings, describeExclusions, type SelectionSettings } from '../../common/contracts/selection'
import { sumBy } from '../../common/statistics'
import { textFinder } from '../corpus/sentences'
import { languageTag } from '../project/stored-language'
import { inTransaction } from '../project/database'
import type { Job } from '../runtime/job'
import { addNewPrompts, promptsFromCorpus, withNewTexts } from './corpus-prompts'
import { keyCoverageOf } from './coverage'
import { readSentenceList, settingsOf, unknownSentence } from './marytts/files'
import { readOrigin, writeOrigin } from './origin'
import { type PickedSentences, type PickRequest, pickSentences } from './picking'
import type { ProjectReader } from './project-reader'
import { type ScriptState, scriptStateOf } from './script-state'
import { checkScriptName, createScript, findScript, getScript, listPrompts, type NewPrompt } from './store'
import { setUnwantedTexts } from './unwanted'

export interface SelectionRequest extends Omit<PickRequest, 'settings'> {
  /** The script to extend, or to make if there is none of this name. */
  name: string
  description?: string
  /** Laid over the script's last settings, whose size is not carried over. */
  settings?: Partial<SelectionSettings>
  /** Lays them over the default settings instead. */
  afresh?: boolean
}

export interface SelectionResult extends Omit<PickedSentences, 'sentences'> {
  /** Whether the script now covers its whole goal. Short of that, `proof` is only about the part that it covers. */
  isComplete: boolean
  script: ScriptId
  added: PromptId[]
}

/** Makes a script, or extends it to the total size. Nothing is saved until the selection is whole. */
export async function selectInto(
  reader: ProjectReader,
  request: SelectionRequest,
  job: Job
): Promise<SelectionResult> {
  const { maryInputs = {} } = request
  const existing = findScript(reader, request.name)?.id
  const name = checkScriptName(reader, request.name, existing)
  const origin = readOrigin(reader, existing)
  const noSize = { sentences: undefined, minutes: undefined, stopAtGoal: false }
  const base = request.afresh ? defaultSettings : { ...origin.settings, ...noSize }
  const settings = { ...base, ...settingsOf(maryInputs), ...request.settings }
  const unwanted = listedPrompts(reader, maryInputs.unwanted).map(({ text }) => text)
  const known = new Set([
    ...unwanted,
    ...(existing ? listPrompts(reader, existing) : []).map(({ text }) => text)
  ])
  const listed = withNewTexts(listedPrompts(reader, maryInputs.selected), known)

  const state = await scriptStateOf(reader, existing, settings, job, {
    unwanted,
    prompts: listed.map(({ text }) => text)
  })
  const { sentences, proof, ranOut } = pickSentences(reader, state, { ...request, settings }, job)
  const prompts = [...listed, ...promptsFromCorpus(reader.corpus, sentences)]
  if (prompts.length === 0 && (!existing || state.survey.summary.reliable === 0))
    throw nothingToSelect(state, settings)
  const own = [
    ...state.own,
    ...(await reader.transcribe(prompts.slice(listed.length).map(({ text }) => text)))
  ]
  const phones = sumBy(own, ({ features }) => features.length)
  const { covered, reachable } = keyCoverageOf(reader, { ...state, own }, settings.goal)

  job.throwIfCancelled()
  return inTransaction(reader.db, () => {
    const script = existing ?? createScript(reader, name, request.description).id
    if (unwanted.length > 0) setUnwantedTexts(reader, unwanted, true)
    const added = addNewPrompts(reader, script, prompts).map(({ id }) => id)
    const isComplete = covered === reachable
    const provenAmong = isComplete ? state.survey.summary.eligible : undefined
    const madeBy = state.own.length === 0 ? { ...origin, proof, provenAmong } : origin
    writeOrigin(reader, script, { ...madeBy, settings, phones, wasComplete: isComplete })
    return { script, added, proof, ranOut, isComplete }
  })
}

/** Replaces unwanted prompts. A script that had no gaps gets none again, even if that takes it past its size. */
export function topUp(reader: ProjectReader, script: ScriptId, job: Job): Promise<SelectionResult> {
  const { settings, wasComplete } = readOrigin(reader, script)
  return selectInto(reader, { name: getScript(reader, script).name, settings, closeGaps: wasComplete }, job)
}

/** A line's text is trusted before its id, which may be from another database. */
function listedPrompts(reader: ProjectReader, path: string | undefined): NewPrompt[] {
  const textOf = textFinder(reader.corpus)
  return readSentenceList(path, languageTag(reader.db)).map((entry) => {
    const { id, texts } = entry
    const found = texts.length > 0 ? texts.map(reader.findSentence).find(Boolean) : (id as SentenceId)
    if (found && textOf(found) !== undefined) return promptsFromCorpus(reader.corpus, [found])[0]
    if (texts.length > 0) return { text: texts.at(-1)! }
    throw unknownSentence(path!, entry, 'the corpus')
  })
}

function nothingToSelect(
  { survey, excludedIds, recorded }: ScriptState,
  settings: SelectionSettings
): UserError {
  const { reliable, eligible } = survey.summary
  const refusal = (message: string): UserError => new UserError('no-candidates', message)
  if (reliable === 0)
    return refusal('The corpus has no reliable sentences to select from. Add some text to it first.')
  if (eligible === 0) {
    const cause = `None of the corpus's ${countOf(reliable, 'sentence')} can be selected. ${describeExclusions(survey.summary)}`
    return refusal(
      `${cause} Widen the length limits, allow sentences that are hard to read, or add more text.`
    )
  }
  if ([...excludedIds].filter((id) => survey.verdicts[id]).length === eligible) {
    return refusal(
      'Every sentence that could be selected is recorded or unwanted already. Add more text to the corpus.'
    )
  }
  if (recorded.length > 0 && settings.minutes === undefined) {
    return refusal(
      'What has been recorded already covers all that the corpus can. Give a size to select more.'
    )
  }
  return refusal('No sentence is short enough for that time. Allow more minutes.')
}
