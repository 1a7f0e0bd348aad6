import { reactive } from 'vue'
import type { Workload } from '../../common/contracts/recording-time'
import { defaultSettings, phonesPerSecond, type SelectionSettings } from '../../common/contracts/selection'
import { call, type ResultOf } from '../bridge/studio'

export type SizeKind = 'minutes' | 'sentences' | 'full'
export type MaryFile = 'featureDefinition' | 'selected' | 'unwanted' | 'logs'

/** A selection as its form holds it. A number field that is empty holds `''`. */
export interface SelectionDraft {
  name: string
  description: string
  sizeKind: SizeKind
  minutes: number
  sentences: number
  minPhones: number | ''
  maxPhones: number | ''
  settings: SelectionSettings
  files: Partial<Record<MaryFile, string>>
}

/** Selection favours short sentences. This one stands in for the prompts that are not selected yet. */
const usualPrompt = { phones: 35, letters: 50 }

/** What a script of the draft's size will ask of its speaker. Unknown for one that is as long as its goal needs. */
export function workloadOf({ sizeKind, minutes, sentences }: SelectionDraft): Workload | undefined {
  const prompts = sizeKind === 'minutes' ? (minutes * 60 * phonesPerSecond) / usualPrompt.phones : sentences
  return sizeKind !== 'full' && prompts > 0 ? { prompts, letters: prompts * usualPrompt.letters } : undefined
}

export function createDraft(name: string, from?: SelectionSettings): SelectionDraft {
  const settings = structuredClone(from ?? defaultSettings)
  const keptKind = settings.sentences === undefined ? 'full' : 'sentences'
  return reactive({
    name,
    description: '',
    sizeKind: from && settings.minutes === undefined ? keptKind : 'minutes',
    minutes: settings.minutes ?? 30,
    sentences: settings.sentences ?? 400,
    minPhones: settings.minPhones ?? '',
    maxPhones: settings.maxPhones ?? '',
    settings,
    files: {}
  })
}

export function selectDraft(draft: SelectionDraft): Promise<ResultOf<'script.select'>> {
  const { name, description, sizeKind } = draft
  const settings = {
    ...draft.settings,
    minutes: sizeKind === 'minutes' ? draft.minutes : undefined,
    sentences: sizeKind === 'sentences' ? draft.sentences : undefined,
    minPhones: draft.minPhones || undefined,
    maxPhones: draft.maxPhones || undefined
  }
  const { selected, unwanted } = draft.files
  const files = settings.method === 'marytts' ? draft.files : { selected, unwanted }
  return call('script.select', { name, description, settings, files, afresh: true })
}
