import { randomBytes, randomInt } from 'node:crypto'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { UserError } from '../../../common/failure'
import { explain } from '../errors'
import { ensureWritableFolder } from '../files'
import { lockFile } from '../lock'
import { discardAsync } from '../patience'
import type { OutputKind, ProjectName } from './ledger'
import { endSwap, isSwapping, stageOf } from './swap'

export interface Destination {
  folder: string
  by: OutputKind
  /** Whose takes it is made from. Another project's output is not replaced. */
  project?: ProjectName
}

/** An output that is being written. It is plain data, and `new OutputFolder(run)` works on any thread. */
export interface OutputRun extends Destination {
  /** The run's own hidden folder, within `folder`. */
  work: string
}

const workPattern = /^\.bluethroat-[0-9a-f]{12}\.partial$/
/** A file that release 0.1 was writing when it was killed. */
const firstReleasePartial = /^\.bluethroat-\d+-\d+\.partial$/

/** Two runs that start together see each other, and both step back for a moment. */
const claimTries = 4
const maxPauseMs = 60

export function isWorkFolder(name: string): boolean {
  return workPattern.test(name)
}

/**
 * The one way to write an output folder. `write` has the folder to itself, and changes nothing in it until it calls
 * `OutputFolder.publish`. So a run that fails, is cancelled or is killed leaves the earlier output whole.
 */
export async function publishing<T>(
  destination: Destination,
  write: (run: OutputRun) => T | Promise<T>
): Promise<T> {
  const { folder } = destination
  const isNew = !fs.existsSync(folder)
  if (isNew) ensureWritableFolder(folder)
  const { work, release } = await claim(folder)
  try {
    await recover(folder, work)
    fs.mkdirSync(stageOf(work))
    return await write({ ...destination, work })
  } finally {
    // What a failed swap left is needed to make the folder whole.
    const isNeeded = isSwapping(work)
    if (!isNeeded) await emptyWork(work)
    release()
    if (!isNeeded) await discardAsync(work)
    if (isNew) await fs.promises.rmdir(folder).catch(() => {})
  }
}

function otherWorkFolders(folder: string, own: string): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && isWorkFolder(entry.name))
    .map(({ name }) => join(folder, name))
    .filter((work) => work !== own)
}

const lockName = 'lock'

/** A disk that cannot lock, as some shares cannot, is written to without. */
function lock(work: string): (() => void) | undefined {
  try {
    const file = join(work, lockName)
    return fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() ? () => {} : lockFile(file)
  } catch {
    return () => {}
  }
}

function isUnderWay(work: string): boolean {
  const release = lock(work)
  release?.()
  return !release
}

async function claim(folder: string): Promise<{ work: string; release: () => void }> {
  for (let tries = 0; tries < claimTries; tries++) {
    const work = join(folder, `.bluethroat-${randomBytes(6).toString('hex')}.partial`)
    try {
      fs.mkdirSync(work)
    } catch (error) {
      throw explain(error, folder)
    }
    const release = lock(work)
    if (release && !otherWorkFolders(folder, work).some(isUnderWay)) return { work, release }
    release?.()
    await discardAsync(work)
    await setTimeout(randomInt(maxPauseMs))
  }
  throw new UserError(
    'folder-busy',
    `"${folder}" is being written already. Wait for that to end, or choose another folder.`
  )
}

/** Deals with what killed runs have left. */
async function recover(folder: string, own: string): Promise<void> {
  for (const work of otherWorkFolders(folder, own)) {
    endSwap(folder, work)
    await emptyWork(work)
    await discardAsync(work)
  }
  for (const name of fs.readdirSync(folder))
    if (firstReleasePartial.test(name)) await discardAsync(join(folder, name))
}

/** There may be thousands of files, and this may be the thread that audio passes through. */
async function emptyWork(work: string): Promise<void> {
  for (const name of await fs.promises.readdir(work).catch(() => []))
    if (name !== lockName)
      await fs.promises.rm(join(work, name), { recursive: true, force: true }).catch(() => {})
}
