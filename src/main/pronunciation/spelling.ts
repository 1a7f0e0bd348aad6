import { capitalised, lowerCase } from '../text/letter-case'

/** Composed, with plain apostrophes and no soft hyphens. */
export function plainSpelling(word: string): string {
  return word.normalize('NFC').replaceAll('’', "'").replaceAll('\u00ad', '')
}

/** The form under which a word is counted. */
export function wordKey(word: string, language: string): string {
  return lowerCase(plainSpelling(word), language)
}

/** Whether a word is written like "US" or "U.S.", and so may be another word than it is in lower case. */
export function isInCapitals(word: string): boolean {
  return !/\p{Ll}/u.test(word) && /\p{Lu}.*\p{Lu}/u.test(word)
}

/** The form under which a word is corrected: its key, unless it is in capitals. */
export function headword(word: string, language: string): string {
  return isInCapitals(word) ? plainSpelling(word) : wordKey(word, language)
}

/** Without ligatures, wide forms and the accents of Latin letters. */
export function withoutAccents(word: string): string {
  return word
    .normalize('NFKD')
    .replace(/(?<=\p{sc=Latn})\p{M}+/gu, '')
    .normalize('NFC')
}

/** The spellings to try in a dictionary, in order: as written, in lower case, capitalised. */
export function spellings(word: string, language: string): string[] {
  const lower = lowerCase(word, language)
  return [word, lower, capitalised(lower, language)]
}

/** Unicode's three blocks of accents that belong to no one script. */
const accent = /[\u0300-\u036f]|[\u1ab0-\u1aff]|[\u1dc0-\u1dff]/.source
const letter = new RegExp(`(?!${accent})[\\p{L}\\p{M}](?:${accent})*`, 'gu')

/** The letters that stand in for a word's phones. An accent stays with its letter; an Indic vowel sign does not. */
export function lettersOf(key: string): string[] {
  return (
    key
      .replaceAll("'", 'ʼ')
      .replace(/\p{Variation_Selector}|\u034f/gu, '')
      .match(letter) ?? []
  )
}
