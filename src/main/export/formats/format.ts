import type { Frontend } from '../../pronunciation/frontend'
import { formatLines } from '../../text/format-lines'

export type Split = 'train' | 'validation'

/** Where a clip stands in a dataset. Ids and speakers are safe as file names. */
export interface Place {
  id: string
  speaker: string
  /** Absent when the dataset is not split. */
  split?: Split
}

export interface Row extends Place {
  /** Relative to the dataset, with forward slashes. */
  path: string
  /** Holds only what the format can carry. */
  text: string
  seconds: number
}

export interface Dataset {
  folder: string
  language: string
  /** Speakers' ids, each with the name that it stands for. */
  speakers: Map<string, string>
  rows: Row[]
  isSplit: boolean
  loadFrontend(): Promise<Frontend>
}

/** Text files by their paths in the dataset. */
export type Files = Map<string, string>

/** How one trainer wants its data. */
export interface Format {
  /** The default is the prompt's name, after the speaker's where there are several. */
  idOf?(prompt: string, speaker: string, hasSeveralSpeakers: boolean): string
  /** Without an extension. */
  audioPath(place: Place): string
  /** What its parser cannot read back. Each match becomes a space. */
  cannotCarry?: RegExp
  /** Its lists name the audio by absolute paths. */
  hasAbsolutePaths?: boolean
  /** Called with no rows too, to learn which names it needs. */
  files(dataset: Dataset): Files | Promise<Files>
}

/** Python's `splitlines` breaks at several control characters; the rest, and half characters, upset other readers. */
export const breaksLines = /[\p{Cc}\p{Cs}\u2028\u2029\uFEFF]/gu

export function or(first: RegExp, second: RegExp): RegExp {
  return new RegExp(`${first.source}|${second.source}`, 'gu')
}

export function inSplit(rows: Row[], split: Split): Row[] {
  return rows.filter((row) => row.split === split)
}

/** A list of all rows, and beside it one for each side of a split. A name left out is a list left out. */
export function lists(
  { rows, isSplit }: Dataset,
  names: { all?: string } & Record<Split, string>,
  line: (row: Row) => string
): Files {
  const files: Files = new Map(names.all ? [[names.all, formatLines(rows, line)]] : [])
  for (const split of isSplit ? (['train', 'validation'] as const) : []) {
    files.set(names[split], formatLines(inSplit(rows, split), line))
  }
  return files
}

/** For formats with no list of their own. */
export function idLists(dataset: Dataset): Files {
  return lists(dataset, { train: 'train.list', validation: 'validation.list' }, ({ id }) => id)
}

export function usualId(prompt: string, speaker: string, hasSeveralSpeakers: boolean): string {
  return hasSeveralSpeakers ? `${speaker}_${prompt}` : prompt
}

/** The order of `LC_ALL=C sort`, which differs from JavaScript's beyond U+FFFF. */
export function byBytes(a: string, b: string): number {
  return Buffer.compare(Buffer.from(a), Buffer.from(b))
}

export interface CarriedText {
  text: string
  /** What had to go, in words or as written, each once. */
  replaced: string[]
}

const characterNames: Record<string, string> = {
  '\n': 'line break',
  '\r': 'line break',
  '\t': 'tab',
  '\u00a0': 'no-break space'
}

function nameOf(characters: string): string {
  const code = characters.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')
  return characterNames[characters] ?? (/^[!-~]+$/.test(characters) ? `"${characters}"` : `U+${code}`)
}

/** The text with a space for whatever the format cannot carry. */
export function carriedText(original: string, { cannotCarry }: Pick<Format, 'cannotCarry'>): CarriedText {
  const found = cannotCarry && original.match(cannotCarry)
  if (!found) return { text: original.trim(), replaced: [] }
  const text = original.replace(cannotCarry, ' ').replace(/ {2,}/g, ' ').trim()
  return { text, replaced: [...new Set(found.map(nameOf))] }
}
