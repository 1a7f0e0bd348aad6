import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { UserError } from '../../common/failure'
import { errorCode } from '../runtime/errors'
import { layout } from './layout'
import { startWorkingCopy } from './working-copy'

/** Why a project cannot be written to. */
export type Obstacle = 'read-only' | 'disk-full'

/** SQLite's log takes this much within a few commits. */
const leastFreeBytes = 256 * 1024

export function freeBytes(folder: string): number {
  try {
    const { bavail, bsize, blocks } = fs.statfsSync(folder)
    // Some file systems do not count their blocks.
    return blocks > 0 ? bavail * bsize : Infinity
  } catch {
    return Infinity
  }
}

export function isNearlyFull(folder: string): boolean {
  // The recorder's reserve is given back on opening.
  return freeBytes(folder) < leastFreeBytes && !fs.existsSync(join(folder, layout.reserve))
}

/** SQLite opens a file that it may not write without a word, and fails at the first change. */
export function isProtected(folder: string): boolean {
  return [folder, join(folder, layout.database)].some((path) => {
    try {
      fs.accessSync(path, fs.constants.W_OK)
      return false
    } catch (error) {
      return errorCode(error) !== 'ENOENT'
    }
  })
}

/** The obstacle that an error in opening a project shows, if it shows one. */
export function obstacleIn(error: unknown, folder: string): Obstacle | undefined {
  const code = errorCode(error) ?? ''
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT)/.test(code)) return 'disk-full'
  if (/^SQLITE_(IOERR|CANTOPEN)/.test(code) && freeBytes(folder) < leastFreeBytes) return 'disk-full'
  return /^(SQLITE_(READONLY|CANTOPEN)|EACCES|EPERM|EROFS)/.test(code) ? 'read-only' : undefined
}

export function cannotChange(folder: string, obstacle: Obstacle): UserError {
  const cause = obstacle === 'read-only' ? 'it is read-only' : 'its disk is full'
  const cure =
    obstacle === 'read-only' ? 'Copy it to a folder of your own' : 'Free some space and open it again'
  return new UserError(
    obstacle,
    `"${folder}" can be listed, exported and backed up, but not changed: ${cause}. ${cure}.`
  )
}

/** Starts a working copy in the temporary folder, or else in `alternative`, whichever has room. */
export function startCopyWithRoom(folder: string, alternative?: string): () => void {
  const sizeOf = (name: string): number =>
    fs.statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0
  // A migration may write all of the database again, to its log.
  const neededBytes = 2 * (sizeOf(layout.database) + sizeOf(`${layout.database}-wal`)) + leastFreeBytes
  const place = [tmpdir(), alternative].find(
    (parent) => parent !== undefined && fs.existsSync(parent) && freeBytes(parent) > neededBytes
  )
  if (place !== undefined) return startWorkingCopy(folder, place)
  throw new UserError(
    'disk-full',
    `"${folder}" cannot be written to, and "${tmpdir()}" has no room for a copy of its database. Free some space and try again.`
  )
}
