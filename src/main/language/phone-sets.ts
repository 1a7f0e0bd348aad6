import { isDeepStrictEqual } from 'node:util'
import { UserError } from '../../common/failure'
import type { Phone } from '../../common/phones'
import { isMark } from '../../common/transcription'
import {
  type Allophones,
  allophonesFault,
  allophonesOf,
  formatAllophones,
  parseAllophones
} from '../marytts/language/allophones'
import { inTransaction } from '../project/database'
import { ALL_WORDS, readPart } from '../project/stored-language'
import { renamePhonesInRules } from '../pronunciation/lts/rename-phones'
import { writeAtomically } from '../runtime/files'
import type { Job } from '../runtime/job'
import { readText } from '../text/decode'
import { addWords, readTrainingRecord, setAllophones } from './changes'
import { transcriptionsDigest } from './overview'
import { maxPredictedWords, type ProjectLanguage } from './project-language'

export function readAllophones(file: string): Allophones {
  return parseAllophones(readText(file), file)
}

/** The project's phone set as MaryTTS would have it. An open set gets the `extra` phones too. */
export async function allophonesFor(language: ProjectLanguage, extra: Phone[] = []): Promise<Allophones> {
  const { data, tag } = language.frontend
  if (data.allophones) return { ...data.allophones, locale: tag }
  const { origin, phones } = await language.phoneSet()
  const all = new Map([...phones, ...extra].map((phone) => [phone.name, phone]))
  if (all.size === 0)
    throw new UserError(
      'no-phones',
      'The language has no phones yet. Add text to the corpus, or define its phones.'
    )
  return allophonesOf(tag, [...all.values()], origin === 'espeak' ? 'ipa' : 'letters')
}

export async function exportPhones(language: ProjectLanguage, file: string): Promise<void> {
  writeAtomically(file, formatAllophones(await allophonesFor(language)))
}

/** Makes these the phone set. It keeps what an imported file said of the set as a whole. */
export function setPhones({ editor, frontend }: ProjectLanguage, phones: Phone[]): void {
  const before = frontend.data.allophones
  const silence = before?.phones.filter(({ kind }) => kind === 'silence') ?? []
  const made = allophonesOf(
    frontend.tag,
    [...silence, ...phones.map((phone) => ({ ...phone, name: phone.name.normalize('NFC') }))],
    before?.name
  )
  const fault = allophonesFault(made)
  if (fault)
    throw new UserError('bad-phone-set', `The phone set was not saved: ${fault}. Correct that and try again.`)
  setAllophones(editor, { ...before, ...made })
}

/** Transcriptions and rules follow. */
function renamePhones({ db, editor, frontend }: ProjectLanguage, names: ReadonlyMap<string, string>): void {
  if (names.size === 0) return
  const record = readTrainingRecord(db)
  const wasUpToDate = record?.digest === transcriptionsDigest(db)
  editor.change([ALL_WORDS], () => {
    for (const table of ['confirmed_words', 'lexicon_words'] as const) {
      for (const [word, transcription] of editor.words(table)) {
        const symbols = transcription.split(' ').map((symbol) => names.get(symbol) ?? symbol)
        editor.setWord(table, word, symbols.join(' '))
      }
    }
    const rules = readPart(db, 'rules')
    if (rules) editor.setPart('rules', renamePhonesInRules(rules, names, frontend.data.allophones))
  })
  if (wasUpToDate) editor.setPart('training', { ...record, digest: transcriptionsDigest(db) })
}

export interface PhoneSetEdit {
  phones: Phone[]
  renamed: [from: string, to: string][]
  /** Where this turns eSpeak off, its pronunciations of the corpus's words go into the lexicon. */
  keepPronunciations?: boolean
}

function areSamePhones(some: Phone[], others: Phone[]): boolean {
  const byName = (phones: Phone[]): Map<string, Phone> => new Map(phones.map((phone) => [phone.name, phone]))
  return some.length === others.length && isDeepStrictEqual(byName(some), byName(others))
}

/** Saving eSpeak's phones, or one's own, as they are changes nothing. */
export async function savePhones(
  language: ProjectLanguage,
  { phones, renamed, keepPronunciations }: PhoneSetEdit,
  job: Job
): Promise<void> {
  const present = await language.phoneSet()
  if (present.origin !== 'letters' && renamed.length === 0 && areSamePhones(phones, present.phones)) return
  const names = new Map(renamed.map(([from, to]) => [from, to.normalize('NFC')]))
  const kept = keepPronunciations && present.origin === 'espeak' ? predictedWords(language, job) : []
  const newNames = new Set(phones.map(({ name }) => name.normalize('NFC')))
  const fits = (transcription: string): boolean =>
    transcription.split(' ').every((symbol) => isMark(symbol) || newNames.has(names.get(symbol) ?? symbol))
  inTransaction(language.db, () => {
    setPhones(language, phones)
    addWords(language.editor, { lexicon: kept.filter(([, transcription]) => fits(transcription)) })
    renamePhones(language, names)
  })
}

function predictedWords(language: ProjectLanguage, job: Job): [word: string, transcription: string][] {
  const transcribed = language.transcribed()
  return [...language.withPredictions(maxPredictedWords, job)].filter(([word]) => !transcribed.has(word))
}
