import { sumBy } from '../../../common/statistics'
import { isHeaderRow, isLabel, isTextHeader, proseScore } from '../../text/tables/cells'
import { type Dialect, isProseMark, recordsOf, splitLine } from '../../text/tables/delimited'
import { findDialect } from '../../text/tables/dialect'

/** One line of a list of transcripts. */
export interface Transcript {
  line: number
  /** An id, a file name or a relative path. */
  key: string
  text: string
  speaker?: string
}

export interface TranscriptList {
  rows: Transcript[]
  /** The numbers of the lines that have no file name or no text. */
  badLines: number[]
}

type NamesAudio = (key: string) => boolean
type Entry = Partial<Transcript> & { line: number }

interface Row {
  line: number
  cells: string[]
}

const sampleLines = 200
const festvoxLine = /^\s*\(\s*(\S+)\s+"(.*)"\s*\)\s*$/
const isTabbedHeading = (line: string): boolean => line.includes('\t') && isHeaderRow(line.split('\t'))
const speakerHeader = /^speaker([ _]?(name|id))?$/i
const hasContent = (line: string): boolean => /[^\s,;|]/.test(line) && !/^#\s/.test(line)

/**
 * Reads the lists that datasets come with: LJSpeech's and Piper's `id|text`, any table, JSON lines, Festvox's
 * `( id "text" )`, and an id followed by a space. Where the form is in doubt, the reading that names the most
 * audio files is the right one.
 */
export function parseTranscripts(text: string, namesAudio: NamesAudio): TranscriptList {
  const lines = text.split('\n')
  const byLine =
    (read: (line: string) => Partial<Transcript>) =>
    (some: string[]): Entry[] =>
      some.flatMap((content, index) => (hasContent(content) ? { ...read(content), line: index + 1 } : []))
  const found = findDialect(lines, true)
  const dialects = [
    ...(found && found.width > 1 ? [found] : []),
    ...['\t', '|', ';', ','].map((separator) => ({ separator, width: 2, quoting: isProseMark(separator) }))
  ]
  const readers = [
    ...dialects.map((dialect) => (some: string[]) => fromTable(rowsOf(some, dialect), dialect, namesAudio)),
    // A tab is a space too, so a table that has no text would pass for ids followed by words.
    ...[fromJson, fromFestvox, ...(isTabbedHeading(lines[0]) ? [] : [fromWords])].map(byLine)
  ]
  const scores = readers.map(
    (read) =>
      read(lines.slice(0, sampleLines)).filter(({ key, text }) => key && text && namesAudio(key)).length
  )

  const list: TranscriptList = { rows: [], badLines: [] }
  for (const { line, key, text, speaker } of readers[scores.indexOf(Math.max(...scores))](lines)) {
    if (key && text?.trim())
      list.rows.push({ line, key, text: text.trim(), speaker: speaker?.trim() || undefined })
    else list.badLines.push(line)
  }
  return list
}

function rowsOf(lines: string[], dialect: Dialect): Row[] {
  return [...recordsOf(lines, dialect)]
    .filter(({ text }) => hasContent(text))
    .map(({ line, text }) => ({ line, cells: splitLine(text, dialect) }))
}

function indexOfLargest(values: number[]): number {
  return values.indexOf(Math.max(...values))
}

function fromTable(rows: Row[], { separator }: Dialect, namesAudio: NamesAudio): Entry[] {
  const sample = rows.slice(0, sampleLines)
  const columns = [...Array(Math.max(1, ...sample.map(({ cells }) => cells.length))).keys()]
  const cellOf = ({ cells }: Row, column: number): string => cells[column]?.trim() ?? ''
  const key = indexOfLargest(
    columns.map((column) => sample.filter((row) => namesAudio(cellOf(row, column))).length)
  )

  // Titles and headings stand above the first file. A sentence there is a line whose file is missing.
  const firstNamed = rows.findIndex((row) => namesAudio(cellOf(row, key)))
  const isHeading = ({ cells }: Row): boolean =>
    cells.every(isLabel) || cells.filter((cell) => cell.trim()).length < 2
  const headings = rows.slice(0, Math.max(0, firstNamed)).filter(isHeading)
  const data = rows.slice(headings.length > 0 ? rows.indexOf(headings.at(-1)!) + 1 : 0)
  const header = headings.find(({ cells }) => isHeaderRow(cells))?.cells ?? []

  const isProseList = isProseMark(separator) && !hasEvenColumns(data)
  const hasSpeakers =
    separator !== '\t' && !isProseList && header.length === 0 && key === 0 && hasSpeakerColumn(data)
  const speaker = hasSpeakers ? 1 : header.findIndex((name) => speakerHeader.test(name.trim()))
  const named = header.findIndex(isTextHeader)
  const text =
    named >= 0
      ? named
      : guessTextColumn(
          data,
          columns.filter((column) => column !== key && column !== speaker),
          separator
        )
  // Under a heading that names no text, a column of durations or counts is not one.
  const hasText = header.length === 0 || named >= 0 || data.some((row) => proseScore(cellOf(row, text)) > 0)
  // In a list of two columns, a further separator belongs to the sentence.
  const isPair =
    hasText &&
    key === 0 &&
    (header.length > 0
      ? header.length === 2
      : isProseList || data.filter(({ cells }) => cells.length === 2).length > data.length / 2)
  return data.map((row) => ({
    line: row.line,
    key: cellOf(row, key),
    text: isPair ? withoutEmptyEnd(row.cells.slice(1)).join(separator) : cellOf(row, hasText ? text : -1),
    speaker: cellOf(row, speaker)
  }))
}

/** Commas in sentences come in varying numbers, and a space follows them. Those that part columns do not. */
function hasEvenColumns(data: Row[]): boolean {
  const width = data[0]?.cells.length ?? 0
  const even = data.filter(({ cells }) => cells.length === width && !cells.some((cell) => /^ /.test(cell)))
  return width > 2 && even.length > 1 && even.length > 0.8 * data.length
}

function withoutEmptyEnd(cells: string[]): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell.trim() !== '') + 1)
}

/** Of two alike, the first is the original: LJSpeech puts the spelled-out text after it, and that may be far longer. */
function guessTextColumn(data: Row[], candidates: number[], separator: string): number {
  const sample = data.slice(0, sampleLines)
  const scores = candidates.map((column) => sumBy(sample, ({ cells }) => proseScore(cells[column] ?? '')))
  const least = Math.max(...scores) * (separator === '|' ? 0.02 : 0.3)
  return candidates[scores.findIndex((score) => score >= least)]
}

/** Piper's second column is a name, where LJSpeech's is the sentence of the third column once more. */
function hasSpeakerColumn(table: Row[]): boolean {
  const rows = table.map(({ cells }) => cells).filter((cells) => cells.length === 3 && cells[1] && cells[2])
  if (rows.length <= table.length / 2 || rows.some(([, second, third]) => second === third)) return false
  const names = new Set(rows.map(([, second]) => second))
  const isOneWord = [...names].every(
    (name) => /^[\p{Script=Latin}\d_-]+$/u.test(name) && !/^\d{3,}$/.test(name)
  )
  return names.size <= rows.length / 2 || isOneWord
}

function fromWords(line: string): Partial<Transcript> {
  const [, key, text] = /^\s*(\S+)(.*)$/.exec(line) ?? []
  return { key, text }
}

function fromFestvox(line: string): Partial<Transcript> {
  const [, key, text] = festvoxLine.exec(line) ?? []
  return { key, text: text?.replace(/\\(.)/g, '$1') }
}

function fromJson(line: string): Partial<Transcript> {
  try {
    const entries = Object.entries<unknown>(JSON.parse(line)).map(([name, value]) => [
      name,
      String(value ?? '')
    ])
    const field = (isName: (name: string) => boolean): string | undefined =>
      entries.find(([name]) => isName(name))?.[1]
    const key =
      field((name) => /file|path|audio|wav/i.test(name)) ?? field((name) => /^(id|name)$/i.test(name))
    return { key, text: field(isTextHeader), speaker: field((name) => speakerHeader.test(name)) }
  } catch {
    return {}
  }
}
