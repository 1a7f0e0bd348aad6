import type { Allophones } from '../marytts/language/allophones'

/** All that a front end knows beyond what is built in. Transcriptions are phones and marks parted by spaces. */
export interface LanguageData {
  tag: string
  /** Without it, the phones are eSpeak's, or the letters if eSpeak lacks the language. */
  allophones?: Allophones
  /** The user dictionary, by headword. */
  confirmed: ReadonlyMap<string, string>
  lexicon: ReadonlyMap<string, string>
  /** By headword. They overrule the built-in lists. */
  functionWords: ReadonlyMap<string, boolean>
  /** The content of a letter-to-sound model file, if rules are to be used. */
  rules?: Uint8Array
}

export function bareLanguage(tag: string): LanguageData {
  return { tag, confirmed: new Map(), lexicon: new Map(), functionWords: new Map() }
}
