import { baseLanguage } from './language-tag'

export type WordShape = 'word' | 'name' | 'abbreviation'

const capitalisesNouns = ['de', 'lb']
/** Initials, capitals, and Latin letters with no vowel, such as "km" and "Mrs". "L" and "r" can be syllables. */
const abbreviation =
  /\..|\p{Lu}.*\p{Lu}$|^[b-df-hj-np-tv-xz]{2}$|^[B-DF-HJ-NP-TV-XZ]?[b-df-hjkmnpqstvxz]{2,}$|^(?:Mrs?|Dr|[JS]r)$/u
/** Its full stop is followed by a small letter or a digit. */
const withinSentence = /^\.,? ?[\p{Ll}\d]/u
const sentenceStart = /(?:^|[.!?…:"“„«¿¡])[^\p{L}\d]*$/u
/** The full stop of a title or an initial, such as "Dr.", "Mrs." and "J.", ends no sentence. */
const afterTitle = /(?<!\p{L})(?!I\.)\p{Lu}[b-df-hj-np-tv-xz]{0,2}\. $/u
const contextLength = 8

/** Tells what a word of a text is, by how it is written and what stands beside it. */
export function wordShapesIn(
  text: string,
  language: string
): (word: { from: number; to: number }) => WordShape {
  const hasCase = /\p{Ll}/u.test(text)
  const marksNames = hasCase && !capitalisesNouns.includes(baseLanguage(language))
  return ({ from, to }) => {
    const word = text.slice(from, to)
    if (hasCase && abbreviation.test(word)) return 'abbreviation'
    if (withinSentence.test(text.slice(to, to + contextLength))) return 'abbreviation'
    const isCapitalised = /^\p{Lu}(?!['’])/u.test(word) && word !== 'I'
    const before = text.slice(Math.max(from - contextLength, 0), from)
    const startsSentence = sentenceStart.test(before) && !afterTitle.test(before)
    return marksNames && isCapitalised && !startsSentence ? 'name' : 'word'
  }
}
