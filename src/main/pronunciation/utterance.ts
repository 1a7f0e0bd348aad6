import type { Problem, Source } from '../../common/contracts/language'
import { PAUSE, type Syllable } from '../../common/phones'

export type { Problem, Source }

export type TokenKind = 'word' | 'number' | 'symbol' | 'punctuation'

/** What is the same wherever a token occurs. Shared between sentences: do not change it. */
export interface Entry {
  /** The form under which a word is counted: in lower case, with plain apostrophes. */
  readonly key: string
  readonly partOfSpeech: 'content' | 'function' | '$PUNCT'
  /** Empty for punctuation, and where there is no pronunciation. */
  readonly syllables: readonly Syllable[]
  readonly source?: Source
  /** What to give eSpeak for it: a number's words, kana or pinyin, or else the token itself. */
  readonly spoken: string
  readonly problem?: Problem
  /** From 0 to 1, for a prediction by rules. */
  readonly certainty?: number
  /** The headword of another, confirmed word that it takes its pronunciation from. */
  readonly follows?: string
}

export interface Token extends Omit<Entry, 'certainty' | 'follows'> {
  /** As they are in this sentence. */
  syllables: readonly Syllable[]
  readonly text: string
  /** Where it starts in the sentence. */
  readonly offset: number
  readonly kind: TokenKind
  /** A ToBI pitch accent, and the index of the syllable that bears it. */
  accent?: { tone: string; syllable: number }
}

export interface Phrase {
  /** Its tokens that have a pronunciation; never none. */
  words: Token[]
  /** The mark that ends it, as one of `. , ; : ( ) ? !`; empty if there is none. */
  punctuation: string
  /** A ToBI boundary tone; empty for a level boundary. */
  tone: string
}

/** The values of MaryTTS's `selection_prosody`, in the order of their codes. */
export const prosodyNames = [
  '0',
  'stressed',
  'pre-nuclear',
  'nuclear',
  'finalHigh',
  'finalLow',
  'final'
] as const

export interface Utterance {
  text: string
  /** All of them, with punctuation and those that cannot be pronounced. */
  tokens: Token[]
  phrases: Phrase[]
  /** Every phone in order, with `PAUSE` after each phrase and none at the start. Empty if nothing is spoken. */
  phones: string[]
  /** For each of `phones`, an index into `prosodyNames`. */
  prosody: number[]
}

export interface Triple {
  phone: string
  next: string
  /** An index into `prosodyNames`. */
  prosody: number
}

export function triplesOf({ phones, prosody }: Utterance): Triple[] {
  return phones.map((phone, index) => ({ phone, next: phones[index + 1] ?? PAUSE, prosody: prosody[index] }))
}

/** The tokens that are spoken. */
export function wordsOf(utterance: Utterance): Token[] {
  return utterance.phrases.flatMap(({ words }) => words)
}
