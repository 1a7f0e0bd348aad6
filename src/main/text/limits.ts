import { UserError } from '../../common/failure'
import { formatCount } from '../../common/format'

const megabyte = 2 ** 20

/** What the readers refuse, so that no file can exhaust memory or time. docs/corpus.md lists them. */
export const limits = {
  /** A file that is read whole, once unpacked. Dumps are streamed and have no such limit. */
  unpackedBytes: 256 * megabyte,
  lines: 10_000_000,
  lineCharacters: 1_000_000,
  columns: 1000,
  /** Compressed files inside one another. */
  packingDepth: 3,
  zipEntries: 500_000,
  /** How many times its own size a zip may unpack to on disk, beyond `unpackedBytes`. Databases reach about 10. */
  zipExpansion: 100,
  xmlDepth: 200,
  /** Templates or links inside one another. MediaWiki itself stops at 100. */
  wikiDepth: 40,
  /** A page of a dump with its markup. MediaWiki itself allows 2 MB. */
  pageCharacters: 16_000_000,
  /** How many times its own size a dump may unpack to. Wikipedia's current pages reach about 5. */
  dumpExpansion: 1000
}

export function tooLarge(name: string): UserError {
  return new UserError(
    'file-too-large',
    `"${name}" holds more than ${limits.unpackedBytes / megabyte} MB once unpacked. Split it into smaller files.`
  )
}

export function lineTooLong(name: string, lineNumber: number): UserError {
  return new UserError(
    'line-too-long',
    `Line ${formatCount(lineNumber)} of "${name}" is longer than ${formatCount(limits.lineCharacters)} characters. Break it into paragraphs.`
  )
}

export function tooManyLines(name: string): UserError {
  return new UserError(
    'file-too-large',
    `"${name}" has more than ${formatCount(limits.lines)} lines. Split it into smaller files.`
  )
}

export function tooManyColumns(name: string): UserError {
  return new UserError(
    'too-many-columns',
    `"${name}" has more than ${formatCount(limits.columns)} columns. Save the text column alone.`
  )
}

export function nestedTooDeeply(name: string): UserError {
  return new UserError(
    'nested-too-deeply',
    `"${name}" is nested more deeply than any ordinary file. Save its text as a plain text file.`
  )
}
