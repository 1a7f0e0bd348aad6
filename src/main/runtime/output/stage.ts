import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { UserError } from '../../../common/failure'
import { fileStamp } from '../cache-key'
import { explain } from '../errors'
import { discard } from '../patience'
import type { LedgerEntry, Making, OutputKind } from './ledger'

/** A file to be written. It is plain data, so any thread can write it. */
export interface Target {
  folder: string
  /** Where new files wait until the whole output is published. */
  stage: string
  path: string
  by: OutputKind
  /** What the ledger has for this path. */
  versions: LedgerEntry[]
}

/** A file of the new output. */
export interface Staged {
  entry: LedgerEntry
  /** The folder has it already, so it is not on the stage. */
  isUnchanged: boolean
}

const pieceBytes = 2 ** 20

/** A link that leads nowhere counts too. */
export function exists(path: string): boolean {
  return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined
}

/** The hash of what is at `file`: undefined if nothing is, and empty if it is no ordinary file. */
export function sha1At(file: string): string | undefined {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false })
  if (!stats?.isFile()) return stats && ''
  const descriptor = fs.openSync(file, 'r')
  try {
    const hash = createHash('sha1')
    const buffer = Buffer.allocUnsafe(Math.min(stats.size + 1, pieceBytes))
    for (let size; (size = fs.readSync(descriptor, buffer)) > 0;) hash.update(buffer.subarray(0, size))
    return hash.digest('hex')
  } finally {
    fs.closeSync(descriptor)
  }
}

/** The version that is at `file`, unless it is gone or someone has changed it. */
export function versionAt(file: string, versions: LedgerEntry[]): LedgerEntry | undefined {
  const stamp = versions.length > 0 && fileStamp(file)
  if (!stamp) return undefined
  const stamped = versions.find((version) => version.stamp === stamp)
  if (stamped) return stamped
  const present = sha1At(file)
  const hashed = versions.find(({ sha1 }) => sha1 === present && sha1 !== '')
  return hashed && { ...hashed, stamp }
}

export function inTheWay(file: string): UserError {
  const cause = `"${file}" is already there, and Bluethroat did not write it`
  return new UserError('in-the-way', `${cause}. Move it away, or choose another folder.`)
}

/** Where to write a target. The folder for it is made. */
export function placeOnStage({ stage, path }: Pick<Target, 'stage' | 'path'>): string {
  const place = join(stage, path)
  if (path.includes('/')) fs.mkdirSync(dirname(place), { recursive: true })
  return place
}

/** Writes a file of the new output. The folder itself is not touched. */
export function stageFile(
  target: Target,
  content: string | Uint8Array | ((write: (bytes: Uint8Array) => void) => void),
  making?: Making
): Staged {
  const hash = createHash('sha1')
  try {
    const descriptor = fs.openSync(placeOnStage(target), 'w')
    const write = (bytes: Uint8Array): void => {
      hash.update(bytes)
      for (let done = 0; done < bytes.length;) done += fs.writeSync(descriptor, bytes, done)
    }
    try {
      if (typeof content === 'function') content(write)
      else write(typeof content === 'string' ? Buffer.from(content) : content)
    } finally {
      fs.closeSync(descriptor)
    }
    return settleStaged(target, hash.digest('hex'), making)
  } catch (error) {
    discard(join(target.stage, target.path))
    throw explain(error, join(target.folder, target.path))
  }
}

/** Compares a file on the stage with what has its name in the folder. One that is already right stays untouched. */
export function settleStaged(target: Target, sha1: string, making?: Making): Staged {
  const { folder, stage, path, by, versions } = target
  const [file, staged] = [join(folder, path), join(stage, path)]
  const present = versionAt(file, versions)?.sha1 || sha1At(file)
  const isUnchanged = present === sha1
  if (isUnchanged) discard(staged)
  else if (present === '' || (present !== undefined && versions.length === 0)) throw inTheWay(file)
  return { entry: { ...making, path, by, sha1, stamp: fileStamp(isUnchanged ? file : staged) }, isUnchanged }
}
