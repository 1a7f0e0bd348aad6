import { basename } from 'node:path'
import { damagedFile } from '../../marytts/binary'
import { FileWindow } from '../../marytts/file-window'
import { readText } from '../../text/decode'

/** The file to describe, with enough of its start to tell what it is. */
export interface InspectedFile {
  path: string
  /** The file's name in lower case. */
  name: string
  start: Uint8Array
  /** `start` as text, whatever it is. */
  startText: string
  /** All of it as text. What has to be assumed about its encoding is added to `warnings`. */
  text(): string
  warnings: string[]
}

export interface InspectOptions {
  /** List the whole content, and not only a summary. */
  full?: boolean
  /** For a timeline: a time to look up, how much to take from there, and the rate that these count in. */
  at?: number
  span?: number
  count?: number
  rate?: number
  /** For a timeline: the number of a unit to look up, in the `phoneUnits.mry` beside it. */
  unit?: number
  /** A file with the feature definition that a Wagon tree needs, or with one to compare. */
  features?: string
  /** Feature values to follow through a tree, or to compare with each vector of a file. */
  vector?: string
}

/** Printed as JSON, or as a line for each field. `type` says in a few words what kind of file it is. */
export interface Description {
  type: string
  [field: string]: unknown
}

/** Gives undefined for a file of another kind, and throws a `UserError` for a damaged one of its own kind. */
export type Describer = (
  file: InspectedFile,
  options: InspectOptions
) => Description | undefined | Promise<Description | undefined>

const startBytes = 65536

export function openInspected(path: string): InspectedFile {
  const file = new FileWindow(path)
  try {
    if (file.size === 0) throw damagedFile(path, 'it is empty')
    const start = file.bytesAt(0, Math.min(file.size, startBytes))
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[Buffer.from(start.subarray(0, 2)).toString('hex')]
    const warnings: string[] = []
    return {
      path,
      name: basename(path).toLowerCase(),
      start,
      startText: new TextDecoder(encoding).decode(start),
      text: () => readText(path, { warn: (message) => warnings.push(message) }),
      warnings
    }
  } finally {
    file.close()
  }
}
