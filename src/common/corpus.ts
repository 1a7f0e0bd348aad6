/** Why a sentence may be unreliable: the bits of its `doubts`. */
export const doubtBits = {
  /** A word has no pronunciation at all. */
  unknownWords: 1,
  strangeSymbols: 2,
  foreignScript: 4,
  /** A word is not in the lexicon, so rules gave its pronunciation. Only `strict` minds. */
  guessedWords: 8
} as const

export type Doubt = keyof typeof doubtBits
export type Strictness = 'lax' | 'strict'

export const doubtNames: Record<Doubt, string> = {
  unknownWords: 'Unknown words',
  strangeSymbols: 'Strange symbols',
  foreignScript: 'Foreign script',
  guessedWords: 'Not in the lexicon'
}

/** The bits that make a sentence unreliable. */
export function doubtMask(strictness: Strictness): number {
  const lax = doubtBits.unknownWords | doubtBits.strangeSymbols | doubtBits.foreignScript
  return strictness === 'strict' ? lax | doubtBits.guessedWords : lax
}

/** Why a sentence with these bits is unreliable. It is reliable if there is no reason. */
export function reasonsOf(doubts: number, strictness: Strictness): Doubt[] {
  const counted = doubts & doubtMask(strictness)
  return (Object.keys(doubtBits) as Doubt[]).filter((doubt) => counted & doubtBits[doubt])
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
