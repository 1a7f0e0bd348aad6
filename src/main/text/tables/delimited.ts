import { limits, tooManyColumns } from '../limits'
import type { Lines } from '../lines'
import { isKey } from './cells'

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

const maxLinesInField = 50

export const isProseMark = (separator: string): boolean => separator === ',' || separator === ';'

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

export function splitLine(line: string, { separator, quoting }: Omit<Dialect, 'width'>): string[] {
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
export function quoteState(line: string, separator: string): 'sound' | 'open' | 'loose' {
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
export function rejoinProse(fields: string[], separator: string, width: number): string[] {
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
export function declaredSeparator(lines: Lines): string | undefined {
  return /^"?sep=(.)"?\s*$/i.exec(lines.at(0) ?? '')?.[1]
}

/** Each record's text, with the number of its first line, from 1. */
export function* recordsOf(
  lines: Lines,
  dialect: Dialect,
  first = 0
): Generator<{ line: number; text: string }> {
  for (let at = first; at < lines.length;) {
    const record = recordAt(lines, at, dialect)
    yield { line: at + 1, text: record.join('\n') }
    at += record.length
  }
}

/** The rows of a delimited file. One may still be wider or narrower than the dialect says. */
export function* delimitedRows(lines: Lines, dialect: Dialect, name: string): Generator<string[]> {
  for (const { text } of recordsOf(lines, dialect, declaredSeparator(lines) ? 1 : 0)) {
    const fields = rejoinProse(splitLine(text, dialect), dialect.separator, dialect.width)
    if (fields.length > limits.columns) throw tooManyColumns(name)
    yield fields
  }
}
