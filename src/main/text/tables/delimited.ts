import { limits, tooManyColumns } from '../limits'
import type { Lines } from '../lines'
import { hasUnspacedScript } from '../tidy'
import { isHeaderRow, isKey } from './cells'

/*
 * Libraries read one stray quote as a field that swallows the following rows, and find columns in any prose
 * with commas. Sentence lists are full of both, so here a quote counts only where the field is well formed.
 */

export interface Dialect {
  separator: string
  /** Fields in a full row. */
  width: number
  /** Whether the file was written with quoting, rather than having quotes that belong to its text. */
  quoting: boolean
}

interface Field {
  value: string
  /** Where its separator or its line ends. */
  end: number
}

const sampleLines = 2000
const maxLinesInField = 50

const isProseMark = (separator: string): boolean => separator === ',' || separator === ';'

/** The field from `start`, if it is properly quoted. `open` if its line ends inside the quotes. */
function quotedField(line: string, start: number, separator: string): Field | 'open' | undefined {
  let at = start
  while (line[at] === ' ') at++
  if (line[at] !== '"') return undefined
  let close = line.indexOf('"', at + 1)
  while (close >= 0 && line[close + 1] === '"') close = line.indexOf('"', close + 2)
  if (close < 0) return 'open'
  let end = close + 1
  while (line[end] === ' ') end++
  if (end < line.length && line[end] !== separator) return undefined
  return { value: line.slice(at + 1, close).replaceAll('""', '"'), end }
}

function splitLine(line: string, { separator, quoting }: Omit<Dialect, 'width'>): string[] {
  if (!line.includes('"')) return line.split(separator, limits.columns + 1)
  const fields: string[] = []
  for (let start = 0; start <= line.length && fields.length <= limits.columns;) {
    const quoted = quotedField(line, start, separator)
    const needsQuotes = (value: string): boolean => value.includes(separator) || value.includes('"')
    if (typeof quoted === 'object' && (quoting || needsQuotes(quoted.value))) {
      fields.push(quoted.value.trimStart())
      start = quoted.end + 1
    } else {
      const next = line.indexOf(separator, start)
      const end = next < 0 ? line.length : next
      fields.push(line.slice(start, end))
      start = end + 1
    }
  }
  return fields
}

/** How a line's quotes stand: all in order, one left open at its end, or used as no CSV writer would. */
function quoteState(line: string, separator: string): 'sound' | 'open' | 'loose' {
  if (!line.includes('"')) return 'sound'
  for (let start = 0; start <= line.length;) {
    const quoted = quotedField(line, start, separator)
    if (quoted === 'open') return 'open'
    const next = quoted ? quoted.end : line.indexOf(separator, start)
    const end = next < 0 ? line.length : next
    if (!quoted && line.slice(start, end).includes('"')) return 'loose'
    start = end + 1
  }
  return 'sound'
}

/** The record that starts at line `first`: more than that line where a quoted field holds line breaks. */
function recordAt(lines: Lines, first: number, dialect: Dialect): string[] {
  const { separator, width, quoting } = dialect
  const line = lines.at(first)!
  if (quoteState(line, separator) !== 'open' || (!quoting && !isProseMark(separator))) return [line]
  const record = [line]
  for (let at = first + 1; at < Math.min(lines.length, first + maxLinesInField); at++) {
    const next = lines.at(at)!
    record.push(next)
    if (areTwoRows(line, next, dialect)) break
    const state = next.includes('"') ? quoteState(record.join('\n'), separator) : 'open'
    if (state === 'open') continue
    return state === 'sound' && splitLine(record.join('\n'), dialect).length <= width ? record : [line]
  }
  return [line]
}

/** Whether both lines have all their fields, and both or neither start with a key. */
function areTwoRows(first: string, second: string, { separator, width }: Dialect): boolean {
  const [a, b] = [first, second].map((line) => line.split(separator, width))
  return width > 1 && a.length === width && b.length === width && isKey(a[0]) === isKey(b[0])
}

/** Takes a separator followed by a space as part of the text, until `width` fields are left. */
function rejoinProse(fields: string[], separator: string, width: number): string[] {
  if (fields.length <= width || !isProseMark(separator)) return fields
  const joined = [fields[0]]
  let surplus = fields.length - width
  for (const field of fields.slice(1)) {
    if (surplus > 0 && /^["'”’]?\s+\S/.test(field) && !(joined.length === 1 && isKey(joined[0]))) {
      joined[joined.length - 1] += separator + field
      surplus--
    } else joined.push(field)
  }
  return joined
}

/** Excel reads a first line of "sep=;". */
function declaredSeparator(lines: Lines): string | undefined {
  return /^"?sep=(.)"?\s*$/i.exec(lines.at(0) ?? '')?.[1]
}

/** The rows of a delimited file. One may still be wider or narrower than the dialect says. */
export function* delimitedRows(lines: Lines, dialect: Dialect, name: string): Generator<string[]> {
  for (let first = declaredSeparator(lines) ? 1 : 0; first < lines.length;) {
    const record = recordAt(lines, first, dialect)
    first += record.length
    const fields = rejoinProse(splitLine(record.join('\n'), dialect), dialect.separator, dialect.width)
    if (fields.length > limits.columns) throw tooManyColumns(name)
    yield fields
  }
}

/** Whether quotes were put by a CSV writer. One damaged row does not change that; quoted speech does. */
function usesQuoting(sample: string[], separator: string): boolean {
  const quoted = sample.filter((line) => line.includes('"'))
  const loose = quoted.filter((line) => quoteState(line, separator) === 'loose')
  if (loose.length > quoted.length / 2 || (loose.length > 0 && !isProseMark(separator))) return false
  // LJSpeech's pipes go with no quoting, so there a doubled quote or quoted ids must prove it.
  return separator !== '|' || quoted.some((line) => line.includes('""') || /^"[^" ]*"\|/.test(line))
}

function commonestWidth(rows: string[][]): { width: number; share: number } {
  const counts = new Map<number, number>()
  for (const row of rows) counts.set(row.length, (counts.get(row.length) ?? 0) + 1)
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]
  return { width, share: count / rows.length }
}

interface Candidate extends Dialect {
  score: number
}

function judge(sample: string[], separator: string, isNamedTable: boolean): Candidate | undefined {
  const quoting = usesQuoting(sample, separator)
  const all = sample.map((line) => splitLine(line, { separator, quoting }))
  const header = all.slice(0, 10).find((row) => row.length > 1 && isHeaderRow(row))
  if (header) return { separator, quoting, width: header.length, score: 3 }

  const titleRows = all.slice(0, 10).findIndex((row) => row.length > 1)
  const isProse = isProseMark(separator)
  const rows = all.slice(Math.max(0, Math.min(titleRows, all.length - 2)))
  const asWritten = commonestWidth(rows)
  const tight = commonestWidth(rows.map((row) => rejoinProse(row, separator, 1)))
  const isTight = tight.width > 1 && tight.share >= asWritten.share
  const { width, share } = isTight ? tight : asWritten
  const filled = rows.filter((row) => row.filter((field) => field.trim() !== '').length > 1)
  const keyed = filled.filter((row) => isKey(row[0]) || isKey(row[row.length - 1]))
  const isKeyed = keyed.length >= 0.6 * rows.length && (rows.length > 1 || isNamedTable || isTight)
  if (width < 2) return undefined
  if (!isProse) {
    const isTable = share >= 0.6 && (isNamedTable || filled.length >= rows.length / 2)
    return isTable ? { separator, quoting, width, score: 2 + share / 2 } : undefined
  }
  const isSpaced = !hasUnspacedScript(sample.slice(0, 20).join(''))
  const isRegular = isTight && share >= 0.6 && (isNamedTable || (isSpaced && share >= 0.9 && rows.length > 2))
  // "1,000 people came" and "In 1984, ..." start like keyed rows, but not all through a file.
  const isTable =
    isRegular || (isKeyed && (isNamedTable || keyed.length >= 0.9 * rows.length) && rows.length > 1)
  return isTable ? { separator, quoting, width, score: share + (isKeyed ? 1 : 0) } : undefined
}

/** A single column, as a spreadsheet saves it with quotes, or as prose that was only named like a table. */
function oneColumn(sample: string[]): Dialect {
  // No line holds a NUL, so every line is one field.
  const quoted = { separator: '\0', width: 1, quoting: true }
  let faults = 0
  for (let first = 0; first < sample.length;) {
    const lines = recordAt(sample, first, quoted)
    const record = lines.join('\n')
    first += lines.length
    if (quoteState(record, quoted.separator) !== 'sound') faults++
  }
  const hasQuotedCommas = sample.some((line) => /^"[^"]*[,;]|""/.test(line))
  const hasBareCommas = sample.some((line) => /^[^"]*,[^"]*$/.test(line))
  return { ...quoted, quoting: faults <= sample.length / 100 && (hasQuotedCommas || !hasBareCommas) }
}

/**
 * How the lines are divided into columns, or nothing if they are prose. A file that is named as a table has
 * the benefit of the doubt, and at least one column.
 */
export function findDialect(lines: Lines, isNamedTable: boolean): Dialect | undefined {
  const declared = declaredSeparator(lines)
  const sample = lines.slice(declared ? 1 : 0, sampleLines).filter((line) => /[^\s,;|]/.test(line))
  if (sample.length === 0) return undefined
  const [best] = (declared ? [declared] : ['\t', '|', ';', ','])
    .flatMap((separator) => judge(sample, separator, isNamedTable || declared !== undefined) ?? [])
    .sort((a, b) => b.score - a.score)
  return best ?? (isNamedTable || declared ? oneColumn(sample) : undefined)
}
