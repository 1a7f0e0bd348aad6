import { countOf, formatCount } from '../format'
import type { Phone } from '../phones'

/** Where a pronunciation came from. `letters` means that the spelling stands in for it. */
export type Source = 'confirmed' | 'lexicon' | 'rules' | 'espeak' | 'letters'

export type Problem =
  /** No pronunciation could be found. */
  | 'unknown-word'
  /** Not written in the language's script. Latin letters are still read, as English. */
  | 'foreign-script'
  /** eSpeak read it by another language's rules, so it may have that language's phones. */
  | 'foreign-word'
  /** Neither a word nor punctuation. */
  | 'strange-symbol'

/** `own` is from an allophones file or the editor. */
export type PhoneSetOrigin = 'espeak' | 'own' | 'letters'

export interface PhoneSetView {
  origin: PhoneSetOrigin
  /** Without the pause. */
  phones: Phone[]
}

/** Counts, from comparing predictions with a lexicon. */
export interface Accuracy {
  words: number
  /** Words whose phones are all right. */
  right: number
  /** Words whose stress and syllables are right too. */
  rightWithMarks: number
  phones: number
  phoneErrors: number
}

export interface RulesState {
  /** How many words they were trained on; absent for imported rules. */
  words?: number
  heldOut?: Accuracy
  /** Whether transcriptions have changed since. */
  isOutdated: boolean
  isUsed: boolean
}

/** A letter of the corpus that rules cannot learn, because no transcribed word has it. */
export interface MissingLetter {
  letter: string
  /** The most frequent word that has it. */
  example: string
  runningWords: number
}

export interface LanguageOverview {
  origin: PhoneSetOrigin
  espeakSpeaksIt: boolean
  confirmedWords: number
  lexiconWords: number
  /** Transcriptions that are set aside, because they have phones that the phone set lacks. */
  misfits: number
  /** Words in the corpus, counting every occurrence; and how many of them are confirmed, or else in the lexicon. */
  runningWords: number
  runningConfirmed: number
  runningLexicon: number
  rules?: RulesState
  /** Sentences in the corpus, and how many of them hold a word that nothing pronounces. */
  sentences: number
  unpronouncedSentences: number
  /** Only while trained rules stand in for eSpeak or the letters. */
  missingLetters: MissingLetter[]
  /** Whether the updating of all sentences after a change has yet to finish. */
  isCorpusStale: boolean
}

/** What one's own phones, words and rules leave unsaid. eSpeak's few gaps are the Corpus screen's matter. */
export function describeUnpronounced(overview: LanguageOverview): string | undefined {
  const { origin, sentences, unpronouncedSentences: some } = overview
  if (origin === 'espeak' || some === 0) return undefined
  const have = some === 1 ? 'has' : 'have'
  return `${formatCount(some)} of ${countOf(sentences, 'sentence')} ${have} a word that nothing pronounces yet, and cannot be selected.`
}

export const wordViews = ['frequent', 'unconfirmed', 'uncertain', 'confirmed'] as const
export type WordView = (typeof wordViews)[number]

export interface WordList {
  /** Each as it is mostly written. */
  words: string[]
  counts: number[]
  /** Those that match, of which `words` may be only the first. */
  total: number
  /** Whether the last is the word searched for, which the project does not have yet. */
  endsInNewWord: boolean
  /** Where among `words` the very word searched for stands, and whether the project does not have it yet. */
  sought?: { index: number; isNew: boolean }
}

export interface WordRow {
  word: string
  /** Phones and marks, parted by spaces; empty if there is none. */
  transcription: string
  source?: Source
  problem?: Problem
  isFunction: boolean
  /** From 0 to 1, for a prediction by rules. */
  certainty?: number
  /** A confirmed transcription that is set aside, because the phone set lacks some of its phones. */
  misfit?: string
  /** Another, confirmed word that it takes its pronunciation from, as "Siobhan's" does. */
  follows?: string
}

export interface TokenView {
  text: string
  partOfSpeech: string
  transcription: string
  source?: Source
  problem?: Problem
  /** In ToBI's notation. */
  accent?: string
  boundary?: string
}

export interface SentenceView {
  tokens: TokenView[]
  featureNames: string[]
  /** For each phone and pause, the values of `featureNames`. The first is the phone. */
  targets: string[][]
}

export const lexiconFormats = ['marytts', 'cmudict', 'mfa'] as const
export type LexiconFormat = (typeof lexiconFormats)[number]

export interface BadLine {
  /** From 1; for a transducer, the entry's place. */
  line: number
  word: string
  reason: string
}

export interface ImportReport {
  words: number
  functionWords: number
  /** The first of the lines that were refused, and how many there were in all. */
  badLines: BadLine[]
  badLineCount: number
  /** What else the user should know, as sentences. */
  notes: string[]
}
