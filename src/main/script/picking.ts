import type { SentenceId } from '../../common/contracts/ids'
import { phonesPerSecond, type SelectionSettings } from '../../common/contracts/selection'
import { sumOf } from '../../common/statistics'
import { textFinder } from '../corpus/sentences'
import type { Job } from '../runtime/job'
import { loadCandidates } from './candidates'
import type { Budget } from './engine/anneal'
import { lengthOf, phonesIn } from './engine/pool'
import type { MaryInputs } from './marytts/files'
import { type Picked, runMethod } from './methods'
import type { ProjectReader } from './project-reader'
import type { ScriptState } from './script-state'

export interface PickRequest {
  settings: SelectionSettings
  maryInputs?: MaryInputs
  /** Closes every gap first, even if that takes the script past its size. */
  closeGaps?: boolean
}

export interface PickedSentences extends Pick<Picked, 'proof'> {
  sentences: SentenceId[]
  /** Whether the corpus ran out of sentences before the size was reached. */
  ranOut: boolean
}

/** The corpus sentences that take a script from where it stands to its size. */
export function pickSentences(
  reader: ProjectReader,
  state: ScriptState,
  { settings, maryInputs = {}, closeGaps }: PickRequest,
  job: Job
): PickedSentences {
  const startedAt = new Date()
  const loaded = loadCandidates(reader, state, settings.method === 'marytts', job)
  const { pool, ids } = loaded
  const corpusText = textFinder(reader.corpus)
  const prompts = [...state.recorded, ...state.own]
  const textOf = (sentence: number): string => prompts[sentence]?.text ?? corpusText(ids[sentence])!
  const input = {
    ...loaded,
    moods: settings.questions ? loaded.moods : undefined,
    settings,
    maryInputs,
    limits: state.survey.summary,
    phoneNames: reader.inventory.names,
    log: { startedAt, source: reader.folder, idOf: (sentence: number) => ids[sentence], textOf }
  }
  const unlimited = { sentences: Infinity, phones: Infinity }
  const hasSize = settings.sentences !== undefined || settings.minutes !== undefined
  const first =
    closeGaps && hasSize ? runMethod({ ...input, moods: undefined, budget: unlimited }, job).picks : []
  const taken = new Set(first)
  const budget = roomLeft(settings, [
    ...state.own.map(({ features }) => features.length),
    ...first.map((sentence) => lengthOf(pool, sentence))
  ])
  const candidates = loaded.candidates.filter((sentence) => !taken.has(sentence))
  const { picks, proof } = runMethod({ ...input, candidates, kept: [...loaded.kept, ...first], budget }, job)
  const ranOut =
    hasSize &&
    picks.length === candidates.length &&
    picks.length < budget.sentences &&
    phonesIn(pool, picks) < budget.phones
  return { sentences: [...first, ...picks].map((sentence) => ids[sentence]), proof, ranOut }
}

/** What the size leaves, in a script whose prompts have these lengths. */
function roomLeft({ sentences, minutes }: SelectionSettings, lengths: number[]): Budget {
  const phones = Math.round((minutes ?? Infinity) * 60 * phonesPerSecond)
  return {
    sentences: Math.max(0, (sentences ?? Infinity) - lengths.length),
    phones: Math.max(0, phones - sumOf(lengths))
  }
}
