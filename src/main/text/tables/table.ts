import type { TablePreview, TextFormat } from '../../../common/contracts/corpus'
import { UserError } from '../../../common/failure'
import { upperMedian } from '../../../common/statistics'
import type { Passage, ReadOptions, TextDocument } from '../passage'
import { joinLines, tidy } from '../tidy'
import { isHeaderRow, isKey, isLabel, isNumber, isTextHeader } from './cells'
import { cellsOf, findKeyColumn, findTextColumn, shareOf } from './columns'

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
  const usualWidth = upperMedian(sample.map((row) => filledCells(row).length))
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
  const textColumn = findTextColumn({ names, rows: data }, name, options)
  const rows = data.map((row) => fitted(row, table, textColumn))
  const shape = {
    header,
    rowsAbove,
    textColumn,
    keyColumn: findKeyColumn({ names, rows }, textColumn, header !== undefined)
  }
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
