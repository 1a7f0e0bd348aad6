import type { Syllable } from '../../common/phones'
import { baseLanguage } from '../text/language-tag'
import { type Espeak, loadEspeak } from './espeak'
import { probePhones, probes } from './espeak-inventory'
import { EspeakWords } from './espeak-words'
import { bareLanguage, type LanguageData } from './language-data'
import { espeakLanguage, resolveLanguage } from './languages'
import { decodeRules } from './lts/rules'
import { espeakPhoneSet, letterPhoneSet, ownPhoneSet, type PhoneSet } from './phone-set'
import { PhonemeInput } from './phoneme-input'
import { Pronouncer } from './pronouncer'
import { intone } from './prosody'
import { loadSegmenter } from './segmenters'
import { headword, wordKey } from './spelling'
import { type RawToken, type Segmenter, Tokeniser } from './tokens'
import { type Entry, type Token, type Triple, triplesOf, type Utterance } from './utterance'
import { WeakForms } from './weak-forms'

export type { Phrase, Problem, Source, Token, Triple, Utterance } from './utterance'

/** Bounds the memory that a whole Wikipedia's words would take. The frequent ones are soon back. */
const maxKeptEntries = 120_000

/** From text to phones and prosody, for one language. It does not follow later changes to the project. */
export class Frontend {
  readonly tag: string
  readonly phoneSet: PhoneSet
  private readonly language: string
  private readonly tokeniser: Tokeniser
  private readonly pronouncer: Pronouncer
  private readonly weakForms?: WeakForms
  private readonly phonemeInput?: PhonemeInput
  private readonly entries = new Map<string, Entry>()

  constructor(
    readonly data: LanguageData,
    segment: Segmenter,
    /** Present when the phones are eSpeak's. */
    readonly espeak?: Espeak
  ) {
    this.tag = data.tag
    this.language = baseLanguage(data.tag)
    this.tokeniser = new Tokeniser(data.tag, segment, (word) => this.pronouncer.isListed(word))
    let espeakWords: EspeakWords | undefined
    if (espeak) {
      const { scripts } = espeakLanguage(data.tag)
      this.phoneSet = espeakPhoneSet(() => probePhones(scripts, (text) => this.analyse(text).tokens))
      this.phonemeInput = new PhonemeInput(espeak, () => probes(scripts))
      espeakWords = new EspeakWords(espeak, this.language, scripts, this.phoneSet.describe)
      if (espeakWords.hasWeakForms) this.weakForms = new WeakForms(espeakWords, this.phoneSet.describe)
    } else this.phoneSet = data.allophones ? ownPhoneSet(data.allophones) : letterPhoneSet()
    const rules = data.rules && decodeRules(data.rules, 'The letter-to-sound rules', data.allophones)
    this.pronouncer = new Pronouncer(data, this.phoneSet, this.tokeniser, espeakWords, rules)
  }

  /** Never throws: what cannot be pronounced is a token with a `problem`. */
  analyse(text: string): Utterance {
    const tokens = this.tokeniser.split(text).map((raw) => this.token(raw))
    this.weakForms?.applyTo(tokens)
    return intone(text, tokens, this.language)
  }

  /** The selection features, one for each phone and pause. */
  triples(text: string): Triple[] {
    return triplesOf(this.analyse(text))
  }

  /** The text as eSpeak should be given it: with readings, corrected words, and numbers as `analyse` reads them. */
  spokenText(text: string): string {
    let spokenText = ''
    let end = 0
    let followsWord = false
    for (const token of this.analyse(text).tokens) {
      const isSaid = token.syllables.length > 0
      if (token.offset > end || (isSaid && followsWord)) spokenText += ' '
      if (isSaid || token.kind === 'punctuation') spokenText += this.spokenWord(token)
      end = token.offset + token.text.length
      followsWord = isSaid || (followsWord && token.kind !== 'punctuation')
    }
    return spokenText.trim()
  }

  /** What makes eSpeak say these syllables, if anything does. */
  spokenSyllables(syllables: readonly Syllable[]): string | undefined {
    return this.phonemeInput?.textFor(syllables)
  }

  /** The `key` that a token of this spelling has. */
  keyOf(word: string): string {
    return wordKey(word, this.language)
  }

  /** The form under which a word of this spelling is confirmed or ticked. */
  headwordOf(word: string): string {
    return headword(word, this.language)
  }

  /** A word by itself, as the lexicon shows it. */
  entryOf(word: string): Entry {
    const parts = this.tokeniser.split(word)
    if (parts.length === 1) return this.entry(parts[0])
    const reading = parts.every(({ reading }) => reading)
      ? parts.map(({ reading }) => reading).join(' ')
      : undefined
    return this.entry({ text: word, offset: 0, kind: 'word', reading })
  }

  /** Whether a stored transcription can be used with the present phone set. */
  fits(transcription: string): boolean {
    return this.pronouncer.fits(transcription.split(' '))
  }

  private spokenWord({ source, syllables, spoken }: Token): string {
    return (source !== undefined && source !== 'espeak' && this.spokenSyllables(syllables)) || spoken
  }

  private entry(raw: RawToken): Entry {
    const name = raw.reading === undefined ? raw.text : `${raw.text} ${raw.reading} ${raw.isFunction}`
    let entry = this.entries.get(name)
    if (!entry) {
      if (this.entries.size >= maxKeptEntries) this.entries.clear()
      // A slice would keep its whole sentence, or file, in memory.
      const text = structuredClone(raw.text)
      entry = this.pronouncer.entry({ ...raw, text })
      this.entries.set(name === text ? text : structuredClone(name), entry)
    }
    return entry
  }

  private token(raw: RawToken): Token {
    const { key, partOfSpeech, syllables, source, spoken, problem } = this.entry(raw)
    const { text, offset, kind } = raw
    return { text, offset, kind, key, partOfSpeech, syllables, source, spoken, problem, accent: undefined }
  }
}

export async function createFrontend(data: LanguageData): Promise<Frontend> {
  const usesEspeak = !data.allophones && resolveLanguage(data.tag).kind === 'espeak'
  const espeak = usesEspeak ? await loadEspeak(data.tag) : undefined
  return new Frontend(data, await loadSegmenter(espeak?.voice), espeak)
}

/** A front end with no lexicon. Refuses a language that eSpeak lacks. */
export async function espeakFrontend(tag: string): Promise<Frontend> {
  return createFrontend(bareLanguage(espeakLanguage(tag).tag))
}
