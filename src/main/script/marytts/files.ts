import { UserError } from '../../../common/failure'
import type { SelectionSettings } from '../../../common/contracts/selection'
import { parseDefinition } from '../../marytts/features/definition-text'
import { readText } from '../../text/decode'
import { tidy } from '../../text/tidy'
import { parseCoverageDefinition, parseStop } from './settings'

/** The files and criteria of MaryTTS's DatabaseSelector. The two lists serve either method. */
export interface MaryInputs {
  coverageDefinition?: string
  featureDefinition?: string
  stop?: string
  selected?: string
  unwanted?: string
  /** A folder to write MaryTTS's logs in. */
  logs?: string
}

/** The settings that the inputs stand for. */
export function settingsOf({ coverageDefinition, stop }: MaryInputs): Partial<SelectionSettings> {
  const definition =
    coverageDefinition === undefined
      ? undefined
      : parseCoverageDefinition(readSettingsText(coverageDefinition), coverageDefinition)
  return {
    ...(definition && { mary: definition.mary, ...definition.limits }),
    ...(stop !== undefined && parseStop(stop))
  }
}

/** Only comments have letters beyond ASCII, so a legacy code page need not be guessed. */
export function readSettingsText(path: string): string {
  return readText(path, { encoding: 'latin1' })
}

/** The values of `phone` in a feature definition, or in the header of a target features file. */
export function readDefinedPhones(path: string): readonly string[] {
  const definition = parseDefinition(readText(path), path)
  const missing = ['phone', 'next_phone', 'selection_prosody'].find((name) => !definition.has(name))
  if (missing === undefined) return definition.feature('phone').values
  throw new UserError(
    'bad-feature',
    `"${path}" does not define "${missing}". Selection needs phone, next_phone and selection_prosody.`
  )
}

export interface ListedSentence {
  line: number
  id?: number
  /** The whole line, and what follows its id if it has one. */
  texts: string[]
}

/** A list of sentences, one a line: an id, a sentence, or `<id> <sentence>`. An empty file lists none. */
export function readSentenceList(path: string | undefined, language?: string): ListedSentence[] {
  return textOrNothing(path, language)
    .split('\n')
    .flatMap((raw, index): ListedSentence[] => {
      const text = tidy(raw)
      const [, first, rest] = /^(\S*\d\S*)(?: (.*))?$/.exec(text) ?? []
      // The second line of each entry of `selected_text_transcription.log` holds phones.
      if (text === '' || /^<.*>$/.test(rest ?? '')) return []
      const id = /^\d{1,15}$/.test(first ?? '') ? Number(first) : undefined
      return [{ line: index + 1, id, texts: rest ? [text, rest] : id === undefined ? [text] : [] }]
    })
}

function textOrNothing(path: string | undefined, language?: string): string {
  try {
    return path === undefined ? '' : readText(path, { language })
  } catch (error) {
    if (error instanceof UserError && error.code === 'file-empty') return ''
    throw error
  }
}

export function unknownSentence(path: string, { line }: ListedSentence, where: string): UserError {
  return new UserError(
    'unknown-sentence',
    `Line ${line} of "${path}" names no sentence of ${where}. Correct or remove it.`
  )
}
