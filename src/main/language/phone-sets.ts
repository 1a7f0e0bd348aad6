import { UserError } from '../../common/failure'
import type { Phone } from '../../common/phones'
import {
  type Allophones,
  allophonesFault,
  allophonesOf,
  formatAllophones,
  parseAllophones
} from '../marytts/language/allophones'
import { writeAtomically } from '../runtime/files'
import { readText } from '../text/decode'
import type { ProjectLanguage } from './project-language'
import { setAllophones } from './store'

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

/** Keeps what an imported file said of the set as a whole. */
export function savePhones(
  { db, frontend }: ProjectLanguage,
  phones: Phone[],
  renamed: [from: string, to: string][] = []
): void {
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
  setAllophones(db, { ...before, ...made }, new Map(renamed.map(([from, to]) => [from, to.normalize('NFC')])))
}
