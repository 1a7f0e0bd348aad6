import { occurrences } from '../../../common/statistics'
import type { Lines } from '../lines'
import { hasUnspacedScript } from '../tidy'
import { isHeaderRow, isKey } from './cells'
import {
  declaredSeparator,
  type Dialect,
  isProseMark,
  quoteState,
  recordsOf,
  rejoinProse,
  splitLine
} from './delimited'

const sampleLines = 2000

/** The sample's records as a CSV reader would see them. */
function sampleRecords(sample: string[], dialect: Dialect): string[] {
  return Array.from(recordsOf(sample, dialect), ({ text }) => text)
}

/** Whether quotes were put by a CSV writer. One damaged row does not change that; quoted speech does. */
function usesQuoting(sample: string[], separator: string): boolean {
  const width = usualWidth(sample, separator)
  const quoted = sampleRecords(sample, { separator, width, quoting: true }).filter((record) =>
    record.includes('"')
  )
  const faulty = quoted.filter((record) => quoteState(record, separator) !== 'sound')
  if (faulty.length > (isProseMark(separator) ? quoted.length / 2 : 0)) return false
  // LJSpeech's bars go with no quoting, so there a doubled quote, a line break or quoted ids must prove it.
  return separator !== '|' || quoted.some((record) => /""|\n|^"[^" ]*"\|/.test(record))
}

function usualWidth(sample: string[], separator: string): number {
  return commonestWidth(sample.map((line) => splitLine(line, { separator, quoting: true }))).width
}

function commonestWidth(rows: string[][]): { width: number; share: number } {
  const counts = occurrences(rows.map((row) => row.length))
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]
  return { width, share: count / rows.length }
}

interface Candidate extends Dialect {
  score: number
}

function judge(sample: string[], separator: string, isNamedTable: boolean): Candidate | undefined {
  const quoting = usesQuoting(sample, separator)
  const all = sampleRecords(sample, { separator, quoting, width: usualWidth(sample, separator) }).map(
    (record) => splitLine(record, { separator, quoting })
  )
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
    // Tabs also indent paragraphs, which leaves one field filled and no key.
    const tabular = rows.filter((row) => filled.includes(row) || isKey(row[0]))
    const isTable = share >= 0.6 && (isNamedTable || tabular.length >= rows.length / 2)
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
  const faults = sampleRecords(sample, quoted).filter(
    (record) => quoteState(record, quoted.separator) !== 'sound'
  ).length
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
