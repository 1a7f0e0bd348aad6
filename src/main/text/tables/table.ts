import type { TablePreview, TextFormat } from '../../../common/corpus'
import { UserError } from '../../../common/failure'
import type { Passage, ReadOptions, TextDocument } from '../passage'
import { joinLines, tidy } from '../tidy'
import { isHeaderRow, isKey, isKeyHeader, isLabel, isNumber, isTextHeader, proseScore } from './cells'

export interface Table {
  /** Starts again from the top at each call. */
  rows: () => Iterable<string[]>
  size: number
  width: number
  /** Rejoins text that was cut at a separator of its own. */
  separator?: string
}

interface Shape {
  header?: string[]
  /** How many rows that hold anything stand above the data. */
  rowsAbove: number
  textColumn: number
  keyColumn?: number
}

const sampleRows = 500
const previewRows = 8
const maxTitleRows = 10
const totalLabel = /^(grand |sub)?(totals?|sum|summe|gesamt|totale|totaal|toplam|итого|合计|合計)\s*:?$/i

const filledCells = (row: string[]): string[] => row.filter((cell) => cell.trim() !== '')
const cellsOf = (rows: string[][], column: number): string[] => rows.map((row) => (row[column] ?? '').trim())
const shareOf = (cells: string[], test: (cell: string) => boolean): number =>
  cells.filter(test).length / Math.max(1, cells.length)

function* filledRows(table: Table): Generator<string[]> {
  for (const row of table.rows()) if (row.some((cell) => cell.trim() !== '')) yield row
}

function sampleOf(table: Table): string[][] {
  const sample: string[][] = []
  for (const row of filledRows(table)) if (sample.push(row) === sampleRows) break
  return sample
}

/** Whether `row` has only labels, and words where the rows below have numbers or ids. */
function labelsColumns(row: string[], below: string[][]): boolean {
  if (below.length === 0 || !filledCells(row).every(isLabel)) return false
  const overKeys = row.some((cell, column) => !isKey(cell) && shareOf(cellsOf(below, column), isKey) >= 0.6)
  const overSentences = row.every(
    (cell, column) => cell.trim() === '' || shareOf(cellsOf(below, column), isLabel) <= 0.2
  )
  return overKeys || (overSentences && filledCells(row).length > 1)
}

/** Finds the header and where the data starts, below any titles, export details, group names and units. */
function findTop(sample: string[][], width: number): Pick<Shape, 'header' | 'rowsAbove'> {
  const top = sample.slice(0, width > 1 ? maxTitleRows : 4)
  const withText = top.findIndex((row) => isHeaderRow(row) && row.some(isTextHeader))
  const named = withText >= 0 ? withText : top.findIndex(isHeaderRow)
  let header = named >= 0 ? sample[named] : undefined
  let rowsAbove = named + 1
  const widths = sample.map((row) => filledCells(row).length).sort((a, b) => a - b)
  const usualWidth = widths[widths.length >> 1]
  for (; rowsAbove < Math.min(maxTitleRows, sample.length - 1); rowsAbove++) {
    const row = sample[rowsAbove]
    const isNarrow = filledCells(row).length < usualWidth
    const isTitle = !header && isNarrow && !row.some(isKey) && filledCells(row).every(isTitleLike)
    if (isTitle) continue
    if (!labelsColumns(row, sample.slice(rowsAbove + 1))) break
    if (!header || (named < 0 && filledCells(row).length > filledCells(header).length)) header = row
  }
  return { header, rowsAbove }
}

function isTitleLike(cell: string): boolean {
  return !/\p{STerm}$/u.test(cell.trim())
}

function columnNames(header: string[] | undefined, width: number): string[] {
  return Array.from({ length: width }, (_, column) => tidy(header?.[column] ?? '') || `Column ${column + 1}`)
}

/** The index of the name that the user gave, or of the number from 1. */
export function indexOfChoice(names: string[], choice: string | number): number {
  const wanted = String(choice).trim().toLowerCase()
  const named = typeof choice === 'string' ? names.findIndex((name) => name.toLowerCase() === wanted) : -1
  if (named >= 0) return named
  return /^\d+$/.test(wanted) && Number(wanted) <= names.length ? Number(wanted) - 1 : -1
}

function findTextColumn(data: string[][], names: string[], name: string, options: ReadOptions): number {
  const listed = names.map((column) => `"${column}"`).join(', ')
  if (options.column !== undefined) {
    const column = indexOfChoice(names, options.column)
    if (column >= 0) return column
    throw new UserError(
      'no-such-column',
      `"${name}" has no column "${options.column}". Choose one of ${listed}.`
    )
  }
  const scores = names.map((_, column) =>
    cellsOf(data, column).reduce((sum, cell) => sum + proseScore(cell), 0)
  )
  const best = Math.max(...scores)
  const named = scores.map((score, column) => (isTextHeader(names[column]) ? score : -1))
  const bestNamed = Math.max(...named)
  if (bestNamed === 0 || best === 0) {
    throw new UserError(
      'no-text-column',
      `"${name}" has no column with text in it, only ${listed}. Check the file.`
    )
  }
  if (bestNamed > best / 10) return named.findIndex((score) => score >= bestNamed * 0.6)
  // Of two alike, the first is the original: LJSpeech puts the spelled-out text after it.
  const column = scores.findIndex((score) => score >= best * 0.6)
  const rival = scores.findIndex((score, other) => other !== column && score >= best * 0.6)
  if (
    rival >= 0 &&
    shareOf(
      data.map((row) => String(row[column] === row[rival])),
      (same) => same === 'true'
    ) < 0.3
  ) {
    options.warn?.(`"${name}" has text in "${names[column]}" and in "${names[rival]}". The first was read.`)
  }
  return column
}

function findKeyColumn(data: string[][], names: string[], textColumn: number): number | undefined {
  const isUnique = (column: number): boolean => {
    const cells = cellsOf(data, column).filter((cell) => cell !== '')
    return (
      column !== textColumn && cells.length >= data.length / 2 && new Set(cells).size > 0.6 * cells.length
    )
  }
  const columns = [...names.keys()].filter(isUnique)
  const isToken = (cell: string): boolean => !/\s/.test(cell)
  // A number after the text is a length or a duration; before it, an id.
  const looksLikeKey = (column: number): boolean => {
    const cells = cellsOf(data, column)
    if (column > textColumn) return shareOf(cells, (cell) => isKey(cell) && !isNumber(cell)) >= 0.8
    return shareOf(cells, names[column].startsWith('Column ') ? isToken : isKey) >= 0.8
  }
  return columns.find((column) => isKeyHeader(names[column])) ?? columns.find(looksLikeKey)
}

/** Puts back together a text cell that unquoted separators have cut up. */
function fitted(row: string[], { width, separator }: Table, textColumn: number): string[] {
  let length = row.length
  while (length > width && row[length - 1].trim() === '') length--
  if (length <= width || separator === undefined) return row
  const end = textColumn + 1 + length - width
  // After a tab or a pipe, what follows the last column is more likely a remark than more of the text.
  if (end === length && '\t|'.includes(separator) && /\p{STerm}\s*$/u.test(row[textColumn])) return row
  return [...row.slice(0, textColumn), row.slice(textColumn, end).join(separator), ...row.slice(end)]
}

function isTotal(row: string[]): boolean {
  const [label, ...rest] = filledCells(row).filter((cell) => !isNumber(cell))
  return label !== undefined && rest.length === 0 && totalLabel.test(label.trim()) && !isKey(row[0])
}

function cellText(cell: string): string {
  if (!cell.includes('\n')) return tidy(cell)
  return cell.split('\n').map(tidy).filter(Boolean).reduce(joinLines, '').trim()
}

/** "a01" from "wavs/a01.wav". */
function keyName(cell: string): string {
  return cell.trim().replace(/^(?:.*[/\\])?(.+)\.(?:wav|flac|mp3|ogg|opus|m4a)$/is, '$1')
}

function* passagesOf(table: Table, { header, rowsAbove, textColumn, keyColumn }: Shape): Generator<Passage> {
  let index = 0
  // A row that reads "Total" is a sum only if no data follows it.
  let possibleTotal: Passage[] = []
  for (const raw of filledRows(table)) {
    if (index++ < rowsAbove) continue
    const row = fitted(raw, table, textColumn)
    // A sentence typed on a line of its own, without the other columns, is still a sentence.
    const isBare = table.separator !== undefined && row.length === 1 && textColumn > 0 && !isLabel(row[0])
    const text = cellText(isBare ? row[0] : (row[textColumn] ?? ''))
    if (text === '') continue
    // Files joined end to end repeat their header.
    if (header && text === header[textColumn]?.trim()) continue
    const name = keyColumn === undefined || isBare ? '' : keyName(row[keyColumn] ?? '')
    const passage = name === '' ? { text } : { name, text }
    yield* possibleTotal
    possibleTotal = text.length < 20 && table.width > 1 && isTotal(row) ? [passage] : []
    if (possibleTotal.length === 0) yield passage
  }
}

/** Finds a table's header, text column and id column, and reads the text cells. */
export function tableDocument(
  table: Table,
  format: TextFormat,
  name: string,
  options: ReadOptions
): TextDocument {
  const sample = sampleOf(table)
  const { header, rowsAbove } = findTop(sample, table.width)
  const names = columnNames(header, table.width)
  const data = sample.slice(rowsAbove)
  if (data.length === 0) {
    throw new UserError(
      'file-empty',
      `"${name}" is empty: it has a header but no rows. Choose a file with text.`
    )
  }
  const textColumn = findTextColumn(data, names, name, options)
  const rows = data.map((row) => fitted(row, table, textColumn))
  const shape = { header, rowsAbove, textColumn, keyColumn: findKeyColumn(rows, names, textColumn) }
  const preview: TablePreview = {
    columns: names,
    rows: rows
      .slice(0, previewRows)
      .map((row) => names.map((_, at) => cellText(row[at] ?? '').slice(0, 300))),
    textColumn
  }
  const passages = { [Symbol.iterator]: () => passagesOf(table, shape) }
  return { format, passages, size: table.size, table: preview }
}
