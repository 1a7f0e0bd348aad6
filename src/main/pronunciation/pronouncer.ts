import type { Syllable } from '../../common/phones'
import { isMark, type TranscriptionSplitter } from '../../common/transcription'
import { baseLanguage } from '../text/language-tag'
import { cliticGroup, type CliticGroup, englishCliticPhones, phonesAround, withClitics } from './clitics'
import type { EspeakWords } from './espeak-words'
import { builtInFunctionWords } from './function-words'
import type { LanguageData } from './language-data'
import type { Rules } from './lts/rules'
import { asciiDigits, spellNumber } from './numbers'
import { type PhoneSet, splitterFor } from './phone-set'
import {
  headword,
  isInCapitals,
  lettersOf,
  plainSpelling,
  spellings,
  withoutAccents,
  wordKey
} from './spelling'
import { syllabify, syllablesOf, withPrimaryStress } from './syllables'
import type { RawToken, Tokeniser } from './tokens'
import type { Entry, Problem, Source } from './utterance'

interface Pronunciation {
  syllables: readonly Syllable[]
  source?: Source
  problem?: Problem
  spoken?: string
  certainty?: number
  follows?: string
}

export const maxWordLength = 80
/** eSpeak is not asked whether a longer word is unstressed. */
const maxFunctionWordLength = 5
const unknown: Pronunciation = { syllables: [], problem: 'unknown-word' }
/** eSpeak has names for these in most of its languages, and people read them alike. */
const readableSymbols = '%&+=°$£€¥@％'

/** Finds a token's pronunciation: in the user dictionary, then the lexicon, then by rules, eSpeak or its letters. */
export class Pronouncer {
  private readonly language: string
  private readonly functionWords?: ReadonlySet<string>
  private readonly splitter?: TranscriptionSplitter

  constructor(
    private readonly data: LanguageData,
    private readonly phoneSet: PhoneSet,
    private readonly tokeniser: Tokeniser,
    private readonly espeak?: EspeakWords,
    private readonly rules?: Rules
  ) {
    this.language = baseLanguage(data.tag)
    this.functionWords = builtInFunctionWords(this.language)
    this.splitter = data.allophones && splitterFor(data.allophones)
  }

  entry(token: RawToken): Entry {
    const text = plainSpelling(token.text)
    const key = wordKey(text, this.language)
    if (token.kind === 'punctuation') return { key, partOfSpeech: '$PUNCT', syllables: [], spoken: text }
    const found = this.pronounce({ ...token, text }, key)
    const { syllables, source, problem, certainty, follows, spoken = token.reading || text } = found
    const isFunction = this.tickOf(text, key) ?? token.isFunction ?? this.isFunction(token, key, found)
    return {
      key,
      partOfSpeech: isFunction ? 'function' : 'content',
      syllables,
      source,
      spoken,
      problem,
      certainty,
      follows
    }
  }

  isListed(word: string): boolean {
    return this.lookUp(plainSpelling(word)) !== undefined
  }

  private tickOf(text: string, key: string): boolean | undefined {
    const ticks = this.data.functionWords
    return ticks.get(text) ?? (ticks.has(key) && !this.isInitialism(text, key) ? ticks.get(key) : undefined)
  }

  /** Whether capitals make it another word, as with "US" and not with "STOP". Only eSpeak can tell. */
  private isInitialism(word: string, key: string): boolean {
    if (!this.espeak || !isInCapitals(word)) return false
    const [upper, lower] = [word, key].map((spelling) =>
      this.espeak!.pronounce(spelling).syllables.flatMap(({ phones }) => phones)
    )
    return upper.join() !== lower.join()
  }

  private isFunction({ kind }: RawToken, key: string, { source, problem }: Pronunciation): boolean {
    if (this.functionWords) return this.functionWords.has(key)
    const mayAsk = kind === 'word' && key.length <= maxFunctionWordLength && source !== undefined && !problem
    return mayAsk && (this.espeak?.isUnstressed(key) ?? false)
  }

  private pronounce(token: RawToken, key: string): Pronunciation {
    if (token.text.length > maxWordLength) return unknown
    const listed = this.fromConfirmed(token.text) ?? this.fromHost(token.text) ?? this.fromLexicon(token.text)
    if (listed) return listed
    if (token.kind === 'number') return this.number(token.text)
    if (token.kind === 'symbol') return this.symbol(token.text)
    const found = this.espeak
      ? this.fromRules(key)
      : (this.lookUp(withoutAccents(token.text)) ?? this.fromRules(key))
    return found ?? (this.espeak ? this.fromEspeak(token) : this.fromLetters(key))
  }

  private fromRules(key: string): Pronunciation | undefined {
    const { syllables = [], isWhole, certainty } = this.rules?.predict(key) ?? {}
    const isUsable = isWhole && syllables.length > 0 && syllables.every(({ phones }) => this.fits(phones))
    return isUsable ? { syllables, source: 'rules', certainty } : undefined
  }

  private lookUp(word: string): Pronunciation | undefined {
    return this.fromConfirmed(word) ?? this.fromLexicon(word)
  }

  private listedIn(source: 'confirmed' | 'lexicon', spelling: string): Pronunciation | undefined {
    const symbols = this.data[source].get(spelling)?.split(' ')
    if (!symbols || !this.fits(symbols)) return undefined
    return { syllables: syllablesOf(symbols, this.phoneSet.describe), source }
  }

  private fromConfirmed(word: string): Pronunciation | undefined {
    if (this.data.confirmed.size === 0) return undefined
    const own = this.listedIn('confirmed', headword(word, this.language))
    if (own || !isInCapitals(word)) return own
    const key = wordKey(word, this.language)
    const ordinary = this.listedIn('confirmed', key)
    return ordinary && !this.isInitialism(word, key) ? { ...ordinary, follows: key } : undefined
  }

  private fromLexicon(word: string): Pronunciation | undefined {
    if (this.data.lexicon.size === 0) return undefined
    for (const spelling of spellings(word, this.language)) {
      const listed = this.listedIn('lexicon', spelling)
      if (listed) return listed
    }
    return undefined
  }

  /** A correction of "Siobhan" also holds in "Siobhan's". */
  private fromHost(word: string): Pronunciation | undefined {
    const group = cliticGroup(word, this.language)
    const host = group && this.fromConfirmed(group.host)
    const clitics = host && this.cliticPhones(word, group, host.syllables)
    if (!clitics) return undefined
    return {
      syllables: withClitics(host.syllables, clitics, this.phoneSet.describe),
      source: 'confirmed',
      follows: host.follows ?? headword(group.host, this.language)
    }
  }

  /** In a language that eSpeak does not speak, an apostrophe may well be a letter. */
  private cliticPhones(
    word: string,
    { host, after }: CliticGroup,
    syllables: readonly Syllable[]
  ): [before: string[], after: string[]] | undefined {
    if (this.language === 'en') {
      const phones = englishCliticPhones(after, syllables, this.phoneSet)
      return phones && [[], phones]
    }
    const { espeak } = this
    return espeak && phonesAround(espeak.pronounce(word).syllables, espeak.pronounce(host).syllables)
  }

  /** An entry outlives a change of phone set, but is used only while the set has its phones. */
  fits(symbols: readonly string[]): boolean {
    return symbols.every((symbol) => isMark(symbol) || this.phoneSet.admits(symbol))
  }

  private fromEspeak({ text, reading }: Pick<RawToken, 'text' | 'reading'>): Pronunciation {
    if (reading === '') return unknown
    const word = reading ? this.espeak!.pronounceReading(reading) : this.espeak!.pronounce(text)
    return word.syllables.length > 0
      ? { ...word, source: 'espeak' }
      : { ...unknown, problem: word.problem ?? unknown.problem }
  }

  private fromLetters(key: string): Pronunciation {
    const letters = lettersOf(key)
    const { symbols, unknown: strays } = this.splitter?.split(letters.join('')) ?? {
      symbols: letters,
      unknown: []
    }
    if (strays.length > 0 || symbols.length === 0) return unknown
    return { syllables: withPrimaryStress(syllabify(symbols, this.phoneSet.describe)), source: 'letters' }
  }

  /** eSpeak reads digits well, but for English years and money, and in languages that need readings. */
  private number(text: string): Pronunciation {
    const leaveToEspeak = this.espeak && !['en', 'ja', 'zh'].includes(this.language) && !text.endsWith('.')
    const spelled = leaveToEspeak ? undefined : spellNumber(text, this.language)
    if (spelled === undefined) return this.espeak ? this.fromEspeak({ text: asciiDigits(text) }) : unknown
    const words = this.tokeniser
      .split(spelled)
      .filter(({ kind }) => kind === 'word')
      .map((word) => this.entry(word))
    if (words.length === 0 || words.some(({ syllables }) => syllables.length === 0)) return unknown
    return {
      syllables: words.flatMap(({ syllables }) => syllables),
      source: words[words.length - 1].source,
      spoken: words.map(({ spoken }) => spoken).join(' ')
    }
  }

  private symbol(text: string): Pronunciation {
    const read = this.espeak && readableSymbols.includes(text) ? this.fromEspeak({ text }) : unknown
    return read.problem ? { syllables: [], problem: 'strange-symbol' } : read
  }
}
