import type { PromptId, ScriptId, SentenceId } from '../../common/contracts/ids'
import type { SelectionSettings } from '../../common/contracts/selection'
import { unwantedTexts } from '../corpus/unwanted'
import type { Job } from '../runtime/job'
import { soundOf } from './keys'
import type { ProjectReader, Transcribed } from './project-reader'
import { listPrompts, originalTexts, wantedTextsOutside } from './store'
import { surveyCorpus } from './survey'
import { soundIn, type Survey } from './survey-store'
import { removedTexts } from './trash'

/** What a script covers, and what it could still take from the corpus. */
export interface ScriptState {
  /** Its wanted prompts, in order. */
  own: Transcribed[]
  /** The ids of those that are saved. */
  order: PromptId[]
  /** Wanted prompts of other scripts that have been recorded. */
  recorded: Transcribed[]
  survey: Survey
  /** Sentences that it must not be given: its own, the recorded, the unwanted, the removed, and any that sound just like those. */
  excludedIds: Set<SentenceId>
}

/** Changes that are to be saved together with a selection. */
export interface Pending {
  prompts?: readonly string[]
  unwanted?: readonly string[]
}

export async function scriptStateOf(
  reader: ProjectReader,
  script: ScriptId | undefined,
  settings: SelectionSettings,
  job: Job,
  pending: Pending = {}
): Promise<ScriptState> {
  const newlyUnwanted = new Set(pending.unwanted)
  const wanted = (all: string[]): string[] => all.filter((text) => !newlyUnwanted.has(text))
  const prompts = script === undefined ? [] : listPrompts(reader, script)
  const ownTexts = prompts.filter(({ unwanted }) => !unwanted).map(({ text }) => text)
  const own = await reader.transcribe(wanted([...ownTexts, ...(pending.prompts ?? [])]))
  const recordedTexts = settings.countRecorded ? wantedTextsOutside(reader, script, reader.recorded) : []
  const recorded = await reader.transcribe(wanted(recordedTexts))
  const refused = await reader.transcribe([
    ...unwantedTexts(reader.db),
    ...newlyUnwanted,
    ...prompts.filter(({ unwanted }) => unwanted).map(({ text }) => text),
    ...(script === undefined ? [] : [...originalTexts(reader, script), ...removedTexts(reader, script)])
  ])

  const survey = surveyCorpus(reader, settings, job)
  const excludedIds = new Set([...own, ...recorded, ...refused].flatMap(({ id }) => id ?? []))
  // A corpus often has one sentence twice, punctuated differently. Its twin is the first thing that would replace it.
  const refusedSounds = new Set(refused.map(({ features }) => soundOf(features)))
  if (refusedSounds.size > 0) {
    survey.verdicts.forEach((verdict, id) => {
      if (refusedSounds.has(soundIn(verdict))) excludedIds.add(id as SentenceId)
    })
  }
  const order = prompts.filter(({ unwanted }) => !unwanted).map(({ id }) => id)
  return { own, order, recorded, survey, excludedIds }
}
