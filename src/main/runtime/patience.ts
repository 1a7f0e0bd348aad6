// eslint-disable-next-line no-restricted-syntax -- this is the file that the rule leads to
import { accessSync, constants, lstatSync, renameSync, rmSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { errorCode } from './errors'

// On Windows a file cannot be renamed, replaced or deleted while another program has it open, and virus scanners,
// indexers and sync clients open every new file for a moment. All renaming and deleting goes through here.

/** About three seconds in all. */
const waitsMs = [5, 10, 20, 40, 80, 100, 100, 150, 200, 300, 500, 500, 1000]
const heldCodes = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES', 'ENOTEMPTY'] : ['EBUSY']

function isHeld(error: unknown): boolean {
  return heldCodes.includes(errorCode(error) ?? '')
}

/** Windows has one answer for a file that is open elsewhere and for one that is protected. */
function asInUse(error: unknown, path: string): unknown {
  try {
    if (lstatSync(path, { throwIfNoEntry: false })) accessSync(path, constants.W_OK)
  } catch {
    return error
  }
  return Object.assign(error as Error, { code: 'EBUSY', path })
}

/** Tries `work` until it succeeds, and yields how long to wait before each further try. */
function* tries(path: string, work: () => void): Generator<number> {
  for (const waitMs of [...waitsMs, undefined]) {
    try {
      return work()
    } catch (error) {
      if (!isHeld(error)) throw error
      if (waitMs === undefined) throw asInUse(error, path)
    }
    yield waitMs
  }
}

function block(waits: Iterable<number>): void {
  for (const waitMs of waits) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs)
}

const renaming = (from: string, to: string): Iterable<number> => tries(to, () => renameSync(from, to))
const removing = (path: string): Iterable<number> =>
  tries(path, () => rmSync(path, { recursive: true, force: true }))

/** Renames a file or folder, over a file that is there. Blocks the thread while either is in use. */
export function rename(from: string, to: string): void {
  block(renaming(from, to))
}

/** Like `rename`, for the thread that audio passes through. */
export async function renameAsync(from: string, to: string): Promise<void> {
  for (const waitMs of renaming(from, to)) await setTimeout(waitMs)
}

/** Deletes a file, or a folder with all that it holds, if it is there. Blocks the thread while it is in use. */
export function remove(path: string): void {
  block(removing(path))
}

/** Deletes what is left over from work that has ended. It never fails, since the work's result stands without it. */
export function discard(path: string): void {
  try {
    remove(path)
  } catch {
    // A leftover takes room, and does no other harm.
  }
}

/** Like `discard`, for the thread that audio passes through. The first try is made at once. Says whether it is gone. */
export async function discardAsync(path: string): Promise<boolean> {
  try {
    for (const waitMs of removing(path)) await setTimeout(waitMs)
    return true
  } catch {
    return false
  }
}
