import type { BadLine } from '../../common/contracts/language'
import { type Phone, phoneNameFault } from '../../common/phones'
import {
  formatSyllables,
  isMark,
  PRIMARY,
  SECONDARY,
  TranscriptionSplitter
} from '../../common/transcription'
import type { LexiconLine } from '../marytts/language/lexicon-text'
import { arpabet } from './arpabet'
import { describerOf, guessPhone } from './phone-set'
import { maxWordLength } from './pronouncer'
import { plainSpelling } from './spelling'
import { type DescribePhone, syllablesOf } from './syllables'

export interface Lexicon {
  /** Transcriptions are phones and marks parted by spaces, with every syllable marked. */
  words: Map<string, string>
  functionWords: string[]
  badLines: BadLine[]
  /** Further pronunciations of a word, which are not kept. */
  alternatives: number
  untranscribed: number
}

const maxTranscriptionLength = 600
/** A lexicon is in ARPAbet if this share of the phones in its first lines are. */
const arpabetShare = 0.9
const sampleLines = 500
const quotedWordLength = 40
const stressMarks: Record<string, string[]> = { 0: [], 1: [PRIMARY], 2: [SECONDARY] }

/** Checks transcriptions against a phone set, and brings them into the stored form. */
export class TranscriptionReader {
  private readonly names: Set<string>
  private readonly splitter: TranscriptionSplitter
  private readonly describe: DescribePhone

  constructor(phones: readonly Phone[]) {
    const spoken = phones.filter(({ kind }) => kind !== 'silence')
    this.names = new Set(spoken.map(({ name }) => name))
    this.splitter = new TranscriptionSplitter(this.names)
    this.describe = describerOf(spoken)
  }

  /** The stored form, or what is wrong, as a clause. */
  read(written: string, isArpabet = false): { transcription: string } | { reason: string } {
    if (written.length > maxTranscriptionLength)
      return { reason: `its transcription is longer than ${maxTranscriptionLength} characters` }
    const parts = written
      .normalize('NFC')
      .split(' ')
      .flatMap((part) => this.withStressAsMark(part, isArpabet))
    const { symbols, unknown } = this.splitter.split(parts.join(' '))
    if (unknown.length > 0)
      return {
        reason: `the phone set has no ${[...new Set(unknown)]
          .slice(0, 5)
          .map((symbol) => `"${symbol}"`)
          .join(', ')}`
      }
    if (symbols.every(isMark)) return { reason: 'its transcription has no phone' }
    return { transcription: formatSyllables(syllablesOf(symbols, this.describe)) }
  }

  /** CMUdict's `AH1` is `' AH`, or `' ʌ` in a phone set that has that instead. */
  private withStressAsMark(part: string, isArpabet: boolean): string[] {
    const [, name, digit = '0'] = /^(.+?)([012])?$/s.exec(part) ?? ['', '']
    const translations =
      isArpabet && !this.names.has('AH') ? [part, name].flatMap((key) => arpabet.get(key) ?? []) : []
    const phone = [...translations, part, name].find((candidate) => this.names.has(candidate))
    return phone === undefined || (phone === part && translations.length === 0)
      ? [part]
      : [...stressMarks[digit], phone]
  }
}

function isInArpabet(lines: LexiconLine[]): boolean {
  const parts = lines
    .slice(0, sampleLines)
    .flatMap(({ transcription }) => transcription.split(' ').filter(Boolean))
  return parts.filter((part) => arpabet.has(part.replace(/[012]$/, ''))).length > arpabetShare * parts.length
}

/** Keeps the lines that fit the phone set, and says what is wrong with each of the others. */
export function readLexicon(lines: LexiconLine[], phones: readonly Phone[]): Lexicon {
  const reader = new TranscriptionReader(phones)
  const isArpabet = isInArpabet(lines)
  const lexicon: Lexicon = {
    words: new Map(),
    functionWords: [],
    badLines: [],
    alternatives: 0,
    untranscribed: 0
  }
  for (const { number, word: written, transcription, isFunction } of lines) {
    const word = plainSpelling(written)
    const fault = wordFault(word)
    const read = fault
      ? { reason: fault }
      : transcription === ''
        ? undefined
        : reader.read(transcription, isArpabet)
    if (read && 'reason' in read) {
      lexicon.badLines.push({ line: number, word: word.slice(0, quotedWordLength), reason: read.reason })
      continue
    }
    if (isFunction) lexicon.functionWords.push(word)
    if (!read) lexicon.untranscribed += Number(!isFunction)
    else if (!lexicon.words.has(word)) lexicon.words.set(word, read.transcription)
    else if (lexicon.words.get(word) !== read.transcription) lexicon.alternatives++
  }
  return lexicon
}

function wordFault(word: string): string | undefined {
  if (word === '') return 'it has no word'
  if (word.length > maxWordLength) return `its word is longer than ${maxWordLength} characters`
  if (/\s|^"|"$/.test(word))
    return 'its word has a space or a quotation mark, and a lexicon holds single words'
  return /\ufffd|\?.|.\?/.test(word) ? 'its word has damaged letters' : undefined
}

/** The phones that a lexicon uses, with guessed classes. Without spaces, each letter is taken for a phone. */
export function phonesOfLexicon(lines: LexiconLine[]): Phone[] {
  const transcriptions = lines.map(({ transcription }) => transcription).filter(Boolean)
  const isSpaced = transcriptions.filter((text) => text.includes(' ')).length > transcriptions.length / 2
  const isArpabet = isInArpabet(lines)
  const phone = isSpaced ? /[^\s'ˈˌ,.-]\S*/g : /[^\s'ˈˌ,.-][\p{M}:ː~=ʰʲʷ]*/gu
  const names = new Set<string>()
  for (const text of transcriptions) for (const [name] of text.matchAll(phone)) names.add(name)
  // Digits on a vowel are stress where there is also a 0 for none; otherwise they are tones, and part of the name.
  const hasStressDigits = isArpabet || [...names].some((name) => /.0$/.test(name))
  const plain = new Set([...names].map((name) => (hasStressDigits ? name.replace(/(?<=.)[012]$/, '') : name)))
  const guess = (name: string): Phone => ({
    ...guessPhone(isArpabet ? (arpabet.get(name)?.[0] ?? name) : name),
    name
  })
  return [...plain]
    .filter((name) => !phoneNameFault(name))
    .sort()
    .map(guess)
}
