import type { Accuracy } from '../../common/contracts/language'
import type { Allophones } from '../marytts/language/allophones'
import type { Database } from '../project/database'
import { ALL_WORDS, hasPart, type LanguageEditor, readPart } from '../project/stored-language'

/** What is kept of the last training. */
export interface TrainingRecord {
  words: number
  heldOut?: Accuracy
  /** Of the words trained on, to tell when the rules are out of date. */
  digest: string
}

export function readTrainingRecord(db: Database): TrainingRecord | undefined {
  const record = readPart(db, 'training')
  return record && (JSON.parse(record.toString()) as TrainingRecord)
}

export interface Words {
  lexicon?: Iterable<[word: string, transcription: string]>
  /** By headword. They do not replace what is already confirmed. */
  confirmed?: Iterable<[headword: string, transcription: string]>
  functionWords?: Iterable<string>
}

/** `touchedWords` are their keys, where they are few enough to be worth naming. */
export function addWords(
  editor: LanguageEditor,
  { lexicon = [], confirmed = [], functionWords = [] }: Words,
  touchedWords = [ALL_WORDS]
): void {
  editor.change(touchedWords, () => {
    for (const [word, transcription] of lexicon) editor.setWord('lexicon_words', word, transcription)
    for (const [word, transcription] of confirmed)
      if (!editor.has('confirmed_words', word)) editor.setWord('confirmed_words', word, transcription)
    for (const word of functionWords) editor.setWord('function_words', word, true)
  })
}

export function clearLexicon(editor: LanguageEditor): void {
  editor.change([ALL_WORDS], () => {
    for (const [word] of editor.words('lexicon_words')) editor.setWord('lexicon_words', word, undefined)
  })
}

/** Without allophones, eSpeak's phones or the letters serve again, and the rules, which were for other phones, go. */
export function setAllophones(editor: LanguageEditor, allophones: Allophones | undefined): void {
  editor.change([ALL_WORDS], () => {
    if (allophones) editor.setPart('allophones', allophones)
    else editor.removeParts('allophones', 'rules', 'training', 'use-rules')
  })
}

/** `training` is absent for imported rules. Without `rules`, there are none any more. */
export function setRules(
  editor: LanguageEditor,
  rules: Uint8Array | undefined,
  isUsed: boolean,
  training?: TrainingRecord
): void {
  const isHeard = isUsed || hasPart(editor.db, 'use-rules')
  editor.change(isHeard ? [ALL_WORDS] : [], () => {
    editor.removeParts('rules', 'training', 'use-rules')
    if (rules) editor.setPart('rules', rules)
    if (training) editor.setPart('training', training)
    if (isUsed) editor.setPart('use-rules')
  })
}

export function useRules(editor: LanguageEditor, isUsed: boolean): void {
  if (isUsed === hasPart(editor.db, 'use-rules')) return
  editor.change([ALL_WORDS], () => (isUsed ? editor.setPart('use-rules') : editor.removeParts('use-rules')))
}
