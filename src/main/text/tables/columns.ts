import { UserError } from '../../../common/failure'
import { sumBy } from '../../../common/statistics'
import type { ReadOptions } from '../passage'
import { isKey, isKeyHeader, isNumber, isTextHeader, proseScore } from './cells'

/** The first rows of a table's data, under its columns' names. */
export interface Sample {
  names: string[]
  rows: string[][]
}

/** A column with this share of the best one's prose is a candidate too. */
const rivalShare = 0.6
/** What a short sentence scores. Names and labels score less. */
const sentenceScore = 12

export const cellsOf = (rows: string[][], column: number): string[] =>
  rows.map((row) => (row[column] ?? '').trim())

export function shareOf<T>(items: T[], test: (item: T, index: number) => boolean): number {
  return items.filter(test).length / Math.max(1, items.length)
}

/** The index of the name that the user gave, or of the number from 1. */
export function indexOfChoice(names: string[], choice: string | number): number {
  const wanted = String(choice).trim().toLowerCase()
  const named = typeof choice === 'string' ? names.findIndex((name) => name.toLowerCase() === wanted) : -1
  if (named >= 0) return named
  return /^\d+$/.test(wanted) && Number(wanted) <= names.length ? Number(wanted) - 1 : -1
}

export function findTextColumn({ names, rows }: Sample, file: string, options: ReadOptions): number {
  const listed = names.map((name) => `"${name}"`).join(', ')
  if (options.column !== undefined) {
    const column = indexOfChoice(names, options.column)
    if (column >= 0) return column
    throw new UserError(
      'no-such-column',
      `"${file}" has no column "${options.column}". Choose one of ${listed}.`
    )
  }
  const columns = [...names.keys()]
  const scores = columns.map((column) => sumBy(cellsOf(rows, column), proseScore))
  const best = Math.max(...scores)
  const named = columns.filter((column) => isTextHeader(names[column]))
  const usable = named.filter((column) => scores[column] > best / 10)
  if (usable.length === 0 && best <= (named.length > 0 ? sentenceScore * rows.length : 0)) {
    throw new UserError(
      'no-text-column',
      `"${file}" has no column with text in it, only ${listed}. Check the file.`
    )
  }
  const candidates = usable.length > 0 ? usable : columns
  const highest = Math.max(...candidates.map((column) => scores[column]))
  const [first, second] = candidates.filter((column) => scores[column] >= highest * rivalShare)
  if (second === undefined) return first
  // LJSpeech has each text twice: as written, and with its numbers spelled out.
  const digitsIn = (column: number): number => cellsOf(rows, column).join('').replace(/\D+/g, '').length
  if (shareOf(rows, (row) => row[first] === row[second]) >= 0.3)
    return digitsIn(second) > digitsIn(first) ? second : first
  options.warn?.(`"${file}" has text in "${names[first]}" and in "${names[second]}". The first was read.`)
  return first
}

/** The column of ids, if there is one. */
export function findKeyColumn(
  { names, rows }: Sample,
  textColumn: number,
  hasHeader: boolean
): number | undefined {
  const isUnique = (column: number): boolean => {
    const cells = cellsOf(rows, column).filter((cell) => cell !== '')
    return cells.length >= rows.length / 2 && new Set(cells).size > 0.6 * cells.length
  }
  const countsUp = (column: number): boolean =>
    rows.length > 2 &&
    cellsOf(rows, column).every((cell, row, cells) => Number(cell) === Number(cells[0]) + row)
  // Any other number is an id only before the text. After it, it is a length or a duration.
  const looksLikeKey = (column: number): boolean => {
    const isId = (cell: string): boolean => {
      if (column > textColumn) return isKey(cell) && !isNumber(cell) && /\p{L}/u.test(cell)
      return hasHeader ? isKey(cell) : !/\s/.test(cell)
    }
    return shareOf(cellsOf(rows, column), isId) >= 0.6
  }
  const columns = [...names.keys()].filter((column) => column !== textColumn && isUnique(column))
  const isWordy = (column: number): boolean => looksLikeKey(column) && !isNumber(rows[0][column] ?? '')
  const tests = [
    (column: number) => isKeyHeader(names[column]),
    (column: number) => column === 0 && isWordy(column),
    countsUp,
    looksLikeKey
  ]
  return tests.map((test) => columns.find(test)).find((column) => column !== undefined)
}
