import { z } from 'zod'
import type { Failure } from '../failure'
import { countOf, formatCount } from '../format'
import type { SentenceId } from './ids'

/** Why a sentence may be unreliable: the bits of its `doubts`. */
export const doubtBits = {
  /** A word has no pronunciation at all. */
  unknownWords: 1,
  strangeSymbols: 2,
  foreignScript: 4,
  /** A word is not in the lexicon, so rules gave its pronunciation. Only `strict` minds. */
  guessedWords: 8,
  /** A word was read by another language's rules, and would bring in that language's phones. */
  foreignWords: 16,
  /** Far too long to be one sentence. It is not transcribed. */
  tooLong: 32
} as const

export type Doubt = keyof typeof doubtBits
export type Strictness = 'lax' | 'strict'

export const doubtNames: Record<Doubt, string> = {
  unknownWords: 'Unknown words',
  strangeSymbols: 'Strange symbols',
  foreignScript: 'Foreign script',
  guessedWords: 'Not in the lexicon',
  foreignWords: 'Foreign words',
  tooLong: 'Too long'
}

/** The bits that make a sentence unreliable. */
export function doubtMask(strictness: Strictness): number {
  const all = Object.values(doubtBits).reduce((bits: number, bit) => bits | bit, 0)
  return strictness === 'strict' ? all : all & ~doubtBits.guessedWords
}

/** Why a sentence with these bits is unreliable. It is reliable if there is no reason. */
export function reasonsOf(doubts: number, strictness: Strictness): Doubt[] {
  const counted = doubts & doubtMask(strictness)
  return (Object.keys(doubtBits) as Doubt[]).filter((doubt) => counted & doubtBits[doubt])
}

/** The doubts that count. */
export function doubtsUnder(strictness: Strictness): Doubt[] {
  return reasonsOf(doubtMask(strictness), strictness)
}

export type TextFormat = 'text' | 'list' | 'table' | 'xlsx' | 'docx' | 'epub' | 'html'
export type SourceFormat = TextFormat | 'dump'

/** The start of a table, and how it was understood. Columns count from 0. */
export interface TablePreview {
  /** The header's names, or "Column 1" and so on. */
  columns: string[]
  rows: string[][]
  textColumn: number
  /** A workbook's sheets that hold anything, and the one that was read. */
  sheets?: string[]
  sheet?: string
}

export interface Attribution {
  /** The file's name. */
  source: string
  /** The title and address of the wiki page. */
  page: string | null
  url: string | null
}

const characters = z.number().int().min(0).optional()
const choice = z.union([z.string().max(200), z.number().int().positive()]).optional()

export const DumpOptions = z.object({
  /** Skips articles with fewer characters of wikitext. */
  minPage: characters,
  /** Skips articles with fewer characters of clean sentences. */
  minText: characters,
  /** Takes no more characters than this from one article. */
  maxText: characters
})
export type DumpOptions = z.infer<typeof DumpOptions>

/** How to read one file. What is left out is found from its content. */
export const FileOptions = DumpOptions.extend({
  encoding: z.string().max(40).optional(),
  column: choice,
  sheet: choice,
  layout: z.enum(['lines', 'wrapped']).optional()
})
export type FileOptions = z.infer<typeof FileOptions>

export interface ImportResult {
  /** New sentences, the unreliable ones too. */
  added: number
  duplicates: number
  unreliable: number
  /** Whether it stopped at the number of sentences asked for, with text left. */
  stopped: boolean
  /** What had to be assumed about the files. */
  warnings: string[]
  refused: ({ file: string } & Failure)[]
}

export function describeImport({ added, duplicates, unreliable, stopped }: ImportResult): string {
  return [
    added === 0 ? 'No new sentences' : `Added ${countOf(added, 'sentence')}`,
    unreliable > 0 ? `, ${formatCount(unreliable)} of them unreliable.` : '.',
    duplicates > 0 ? ` Skipped ${countOf(duplicates, 'duplicate')}.` : '',
    stopped ? ' Stopped at the limit, with text left.' : ''
  ].join('')
}

export interface FilePreview {
  name: string
  format?: SourceFormat
  /** Whether it is in a code page, so that there is an encoding to choose. */
  isLegacy?: boolean
  table?: TablePreview
  /** The first few. */
  sentences: string[]
  warnings: string[]
  /** Why it cannot be read with these options. */
  failure?: Failure
}

export const SourceId = z.number().int().positive().brand<'SourceId'>()
export type SourceId = z.infer<typeof SourceId>

export interface Source {
  id: SourceId
  name: string
  format: SourceFormat
  options: FileOptions
  /** `partial` and `removing` are what an interruption leaves. */
  state: 'partial' | 'complete' | 'removing'
  addedAt: number
  sentences: number
}

export interface CorpusSummary {
  sentences: number
  reliable: number
  /** In the reliable sentences, pauses included. */
  phones: number
  /** How many sentences have each doubt. One sentence may have several. */
  doubts: Record<Doubt, number>
  strictness: Strictness
  /** Whether some sentences have yet to follow a change of pronunciations. */
  outdated: boolean
  sources: Source[]
}

const doubts = Object.keys(doubtBits) as [Doubt, ...Doubt[]]

export const SentenceFilter = z.object({
  /** Words that must all occur. Quotes make a phrase. */
  query: z.string().max(500).optional(),
  show: z.enum(['all', 'reliable', 'unreliable', 'unwanted', ...doubts]).optional(),
  source: SourceId.optional()
})
export type SentenceFilter = z.infer<typeof SentenceFilter>

export interface Sentence extends Attribution {
  id: SentenceId
  text: string
  reliable: boolean
  reasons: Doubt[]
  unwanted: boolean
}

export interface SentencePage {
  sentences: Sentence[]
  /** All matches. Given with the first page only. */
  total?: number
  /** Whether counting stopped at `total`. */
  isTotalCapped?: boolean
  /** A last word that starts too many others to look for them all, and was matched only whole. */
  wholeWord?: string
}

/** A token of a sentence, as the front end reads it. */
export interface TokenReading {
  text: string
  /** Phones with spaces between; empty where there are none. */
  phones: string
  /** Kana, pinyin or a number's words, where that is what is spoken. */
  spoken?: string
  doubt?: Doubt
}
