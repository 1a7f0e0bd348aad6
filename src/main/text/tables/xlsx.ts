import { UserError } from '../../../common/failure'
import { sumBy } from '../../../common/statistics'
import { emptyFile } from '../lines'
import { normaliseText } from '../tidy'
import { elementsOf, visitXml } from '../formats/xml'
import { entryPath, type Zip } from '../zip/read'
import { limits, lineTooLong, tooLarge, tooManyColumns } from '../limits'
import type { ReadOptions, TextDocument } from '../passage'
import { proseScore } from './cells'
import { indexOfChoice } from './columns'
import { tableDocument } from './table'

export const workbookEntry = 'xl/workbook.xml'

const emptyCellSize = 8

interface Sheet {
  name: string
  rows: string[][]
}

/** Excel writes characters that XML forbids as `_x000D_`. */
function cellValue(raw: string): string {
  const unescape = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16))
  return normaliseText(raw.replace(/_x([\dA-F]{4})_/g, unescape))
}

/** Calls `finish` with the text in each element named `container`, less its phonetic guides. */
function visitStrings(
  zip: Zip,
  path: string,
  container: string,
  finish: (text: string, attributes: Record<string, string | undefined>) => void,
  endRow?: () => void
): void {
  let text = ''
  let attributes = {}
  let inValue = false
  let inGuide = false
  visitXml(zip.read(path), zip.name, {
    open(tag, given) {
      if (tag === container) [text, attributes] = ['', given]
      if (tag === 'rPh') inGuide = true
      inValue = !inGuide && (tag === 't' || tag === 'v')
    },
    text(part) {
      if (inValue) text += part
    },
    close(tag) {
      inValue = false
      if (tag === 'rPh') inGuide = false
      if (tag === container) finish(text, attributes)
      if (tag === 'row') endRow?.()
    }
  })
}

/** 27 from "AB7". */
function columnOf(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference)?.[0] ?? ''
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1
}

function readRows(zip: Zip, path: string, strings: string[], spend: (size: number) => void): string[][] {
  const rows: string[][] = []
  let row: string[] = []
  let column = -1
  const endRow = (): void => {
    spend(row.reduce((size, cell) => size + cell.length, emptyCellSize * row.length))
    if (row.length > 0) rows.push(Array.from(row, (cell) => cell ?? ''))
    row = []
    column = -1
  }
  const endCell = (raw: string, { r: reference, t: type }: Record<string, string | undefined>): void => {
    column = Math.max(column + 1, columnOf(reference ?? ''))
    if (raw === '' || type === 'e') return
    const value = type === 's' ? (strings[Number(raw)] ?? '') : cellValue(raw)
    if (column >= limits.columns) throw tooManyColumns(zip.name)
    if (value.length > limits.lineCharacters) throw lineTooLong(zip.name, rows.length + 1)
    if (value.trim() !== '') row[column] = value
  }
  visitStrings(zip, path, 'c', endCell, endRow)
  return rows
}

function readSheets(zip: Zip): Sheet[] {
  const relations = elementsOf(zip.read('xl/_rels/workbook.xml.rels'), zip.name, 'Relationship')
  const pathOf = (target = ''): string => entryPath(workbookEntry, target)
  const strings: string[] = []
  const shared = relations.find((relation) => relation.Type?.endsWith('/sharedStrings'))
  if (shared && zip.has(pathOf(shared.Target))) {
    visitStrings(zip, pathOf(shared.Target), 'si', (text) => strings.push(cellValue(text)))
  }
  // Cells can repeat one long string, or leave wide gaps, at no cost in the file. They count as if written out.
  let allowance = limits.unpackedBytes
  const spend = (size: number): void => {
    if ((allowance -= size) < 0) throw tooLarge(zip.name)
  }
  const targets = new Map(relations.map((relation) => [relation.Id, relation.Target]))
  return elementsOf(zip.read(workbookEntry), zip.name, 'sheet')
    .filter((sheet) => sheet.state === undefined || sheet.state === 'visible')
    .map((sheet) => ({
      name: sheet.name ?? '',
      rows: readRows(zip, pathOf(targets.get(sheet.id)), strings, spend)
    }))
    .filter((sheet) => sheet.rows.length > 0)
}

function amountOfText({ rows }: Sheet): number {
  const sample = rows.slice(0, 200)
  return (sumBy(sample.flat(), proseScore) * rows.length) / sample.length
}

function chooseSheet(sheets: Sheet[], name: string, options: ReadOptions): Sheet {
  const names = sheets.map((sheet) => sheet.name)
  if (options.sheet !== undefined) {
    const chosen = sheets[indexOfChoice(names, options.sheet)]
    if (chosen) return chosen
    throw new UserError(
      'no-such-sheet',
      `"${name}" has no sheet "${options.sheet}". Choose one of "${names.join('", "')}".`
    )
  }
  const amounts = sheets.map(amountOfText)
  const fullest = sheets[amounts.indexOf(Math.max(...amounts))]
  if (sheets.length > 1)
    options.warn?.(`"${name}" has ${sheets.length} sheets. Only "${fullest.name}" was read.`)
  return fullest
}

export function xlsxDocument(zip: Zip, options: ReadOptions): TextDocument {
  const sheets = readSheets(zip)
  if (sheets.length === 0) throw emptyFile(zip.name)
  const { rows, name: sheet } = chooseSheet(sheets, zip.name, options)
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0)
  const document = tableDocument({ rows: () => rows, size: rows.length, width }, 'xlsx', zip.name, options)
  return {
    ...document,
    table: document.table && { ...document.table, sheet, sheets: sheets.map(({ name }) => name) }
  }
}
