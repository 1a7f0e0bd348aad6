import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { threadId } from 'node:worker_threads'
import { UserError } from '../../../common/failure'
import { openBytes } from '../../audio/bytes'
import type { ByteSink } from '../../audio/encode'
import { explain } from '../../runtime/errors'
import { appendToLedger, type LedgerEntry, type Writer } from './ledger'

/** A file to be written. Its folder exists. */
export interface Target {
  folder: string
  path: string
  by: Writer
  /** What the ledger has for this path. */
  versions: LedgerEntry[]
}

export interface Published {
  entry: LedgerEntry
  isUnchanged: boolean
  warnings: string[]
}

/** Names the process, so that a later run can tell whether the file has been abandoned. */
export function ownPartialName(): string {
  return `.bluethroat-${process.pid}-${threadId}.partial`
}

export const partialPattern = /^\.bluethroat-(\d+)-\d+\.partial$/

/** The hash of what is at `file`: undefined if nothing is, and empty if it is no ordinary file. */
export function sha1At(file: string): string | undefined {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false })
  if (!stats?.isFile()) return stats && ''
  const source = openBytes(file)
  try {
    const hash = createHash('sha1')
    const buffer = Buffer.allocUnsafe(Math.min(source.size, 2 ** 20))
    for (let offset = 0; offset < source.size; offset += buffer.length) {
      const piece = buffer.subarray(0, source.size - offset)
      source.read(offset, piece)
      hash.update(piece)
    }
    return hash.digest('hex')
  } finally {
    source.close()
  }
}

export function inTheWay(file: string): UserError {
  const cause = `"${file}" is already there, and Bluethroat did not write it`
  return new UserError('in-the-way', `${cause}. Move it away, or choose another folder.`)
}

/**
 * Writes a file whole or not at all. It replaces only what the ledger knows. A file of ours that someone has
 * changed since is kept under another name, and a file that is already right is left untouched.
 */
export function publish(
  target: Target,
  produce: (write: ByteSink) => void,
  clip?: LedgerEntry['clip']
): Published {
  const { folder, path, by, versions } = target
  const file = join(folder, path)
  const partial = join(folder, ownPartialName())
  try {
    const entry = { path, sha1: writeAndHash(partial, produce), by, clip }
    const present = sha1At(file)
    if (present === entry.sha1) {
      fs.rmSync(partial)
      return { entry, isUnchanged: true, warnings: [] }
    }
    const isOthers = present !== undefined && !versions.some(({ sha1 }) => sha1 === present)
    if (isOthers && (versions.length === 0 || present === '')) throw inTheWay(file)
    const warnings = isOthers ? [setAside(file)] : []
    appendToLedger(folder, entry)
    fs.renameSync(partial, file)
    return { entry, isUnchanged: false, warnings }
  } catch (error) {
    fs.rmSync(partial, { force: true })
    throw explain(error, file)
  }
}

function writeAndHash(file: string, produce: (write: ByteSink) => void): string {
  const hash = createHash('sha1')
  const descriptor = fs.openSync(file, 'wx')
  try {
    produce((bytes) => {
      hash.update(bytes)
      for (let done = 0; done < bytes.length;) done += fs.writeSync(descriptor, bytes, done)
    })
  } finally {
    fs.closeSync(descriptor)
  }
  return hash.digest('hex')
}

function setAside(file: string): string {
  let kept = `${file}.bak`
  for (let copy = 2; fs.lstatSync(kept, { throwIfNoEntry: false }); copy++) kept = `${file}.${copy}.bak`
  fs.renameSync(file, kept)
  return `"${file}" had been changed since it was written. That version is now "${kept}".`
}
