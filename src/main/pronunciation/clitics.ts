import type { Phone, Syllable } from '../../common/phones'
import type { PhoneSet } from './phone-set'
import { type DescribePhone, syllabify } from './syllables'

/** A word with what apostrophes join to it: "Siobhan's", "d'Ange", "Ankara'ya". */
export interface CliticGroup {
  before: string
  host: string
  after: string
}

/** "don't" is no form of "don", nor "we're" of "we". */
const englishClitics = /^'(s|ll|d)$/i

/** The host is the longest part. */
export function cliticGroup(word: string, language: string): CliticGroup | undefined {
  const parts = word.split("'")
  if (parts.length < 2) return undefined
  const longest = parts.reduce((best, part, at) => (part.length > parts[best].length ? at : best), 0)
  const at = language === 'en' ? parts.length - 2 : longest
  const start = language === 'en' || at === 0 ? 0 : parts.slice(0, at).join("'").length + 1
  const end = parts.slice(0, at + 1).join("'").length
  const group = { before: word.slice(0, start), host: word.slice(start, end), after: word.slice(end) }
  return language !== 'en' || englishClitics.test(group.after) ? group : undefined
}

const phonesOf = (syllables: readonly Syllable[]): string[] => syllables.flatMap(({ phones }) => phones)

function isSibilant({ features: { ctype, cplace } }: Phone): boolean {
  return (ctype === 'f' || ctype === 'a') && (cplace === 'a' || cplace === 'p')
}

/** The phones of an English clitic, which follow from the host's last sound. Nothing if the set lacks them. */
export function englishCliticPhones(
  clitic: string,
  host: readonly Syllable[],
  { describe, admits }: PhoneSet
): string[] | undefined {
  const last = describe(phonesOf(host).at(-1)!)
  const { ctype, cplace, cvox } = last.features
  // Each sound by its name in IPA, SAMPA and ARPAbet.
  const [weakI, schwa] = [
    ['ɪ', 'I', 'IH'],
    ['ə', '@', 'AH']
  ]
  const [s, z, l, d] = [...'szld'].map((name) => [name, name.toUpperCase()])
  const sounds: Record<string, string[][]> = {
    "'s": isSibilant(last) ? [weakI, z] : [cvox === '-' ? s : z],
    "'ll": last.kind === 'vowel' ? [l] : [schwa, l],
    "'d": ctype === 's' && cplace === 'a' ? [schwa, d] : [d]
  }
  const phones = sounds[clitic.toLowerCase()].map((names) => names.find(admits))
  return phones.every((phone) => phone !== undefined) ? phones : undefined
}

/** What a reading of the whole group has before and after that of its host. Nothing if the host sounds otherwise there. */
export function phonesAround(
  whole: readonly Syllable[],
  host: readonly Syllable[]
): [before: string[], after: string[]] | undefined {
  const [outer, inner] = [phonesOf(whole), phonesOf(host)]
  const start = outer.findIndex((_, at) => inner.every((phone, offset) => outer[at + offset] === phone))
  return start < 0 || inner.length === 0
    ? undefined
    : [outer.slice(0, start), outer.slice(start + inner.length)]
}

/** A clitic with no vowel joins the host's outer syllable. Any other adds unstressed ones. */
export function withClitics(
  host: readonly Syllable[],
  [before, after]: [string[], string[]],
  describe: DescribePhone
): Syllable[] {
  const hasVowel = (phones: string[]): boolean => phones.some((phone) => describe(phone).kind === 'vowel')
  const syllables = host.map(({ phones, stress }) => ({ phones: [...phones], stress }))
  if (!hasVowel(before)) syllables[0].phones.unshift(...before)
  if (!hasVowel(after)) syllables[syllables.length - 1].phones.push(...after)
  const added = (phones: string[]): Syllable[] => (hasVowel(phones) ? syllabify(phones, describe) : [])
  return [...added(before), ...syllables, ...added(after)]
}
