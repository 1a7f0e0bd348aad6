import { appendFileSync, lstatSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ClipMeasures } from '../../audio/levelling'
import { formatLines } from '../../text/format-lines'

/**
 * A hidden file in an output folder, with a line of JSON for each file that was written there. A line is added
 * before its file gets its name, so even after a crash every file of ours is known by its content.
 */
export const ledgerName = '.bluethroat-files'

export type Writer = 'convert' | 'export'

export interface LedgerEntry {
  /** Relative to the folder, with forward slashes. */
  path: string
  sha1: string
  by: Writer
  clip?: ClipRecord
}

/** How a clip was made, so that it need not be made again. */
export interface ClipRecord extends Measured {
  /** Changes with the input file and with every setting but the gain. */
  key: string
  gainDb: number
}

export interface Measured {
  measures: ClipMeasures
  inputSeconds: number
  warnings: string[]
}

const maxLedgerBytes = 400 * 2 ** 20

/** Every version of each file that may be there, oldest first. Lines that make no sense are passed over. */
export function readLedger(folder: string): Map<string, LedgerEntry[]> {
  const file = join(folder, ledgerName)
  const stats = lstatSync(file, { throwIfNoEntry: false })
  const versions = new Map<string, LedgerEntry[]>()
  if (!stats?.isFile() || stats.size > maxLedgerBytes) return versions
  for (const line of readFileSync(file, 'utf8').split('\n')) {
    const entry = parseEntry(line)
    if (entry && !versions.get(entry.path)?.push(entry)) versions.set(entry.path, [entry])
  }
  return versions
}

function parseEntry(line: string): LedgerEntry | undefined {
  try {
    const { path, sha1, by, clip } = JSON.parse(line) as LedgerEntry
    const isPlainPath = path
      .split('/')
      .every((part) => !['', '.', '..'].includes(part) && !part.includes('\0'))
    if (!isPlainPath || typeof sha1 !== 'string' || !['convert', 'export'].includes(by)) return undefined
    return { path, sha1, by, clip: clip && isSound(clip) ? clip : undefined }
  } catch {
    return undefined
  }
}

function isSound({ gainDb, inputSeconds, warnings, measures }: ClipRecord): boolean {
  const { loudnessLufs, noiseDbfs, speechDbfs, rateHz, frames, startFrame, samplePeak, truePeak } = measures
  const levels = [loudnessLufs, noiseDbfs, speechDbfs].filter((level) => level !== null)
  const figures = [gainDb, inputSeconds, rateHz, frames, startFrame, samplePeak, truePeak, ...levels]
  return (
    figures.every(Number.isFinite) && rateHz > 0 && warnings.every((warning) => typeof warning === 'string')
  )
}

export function formatLedger(entries: LedgerEntry[]): string {
  return formatLines(entries, ({ path, sha1, by, clip }) => JSON.stringify({ path, sha1, by, clip }))
}

export function appendToLedger(folder: string, entry: LedgerEntry): void {
  appendFileSync(join(folder, ledgerName), formatLedger([entry]))
}
