import { mkdirSync, statfsSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { UserError } from '../../../common/failure'
import { sumBy } from '../../../common/statistics'
import { explain } from '../../runtime/errors'
import { isDeviceName } from '../../runtime/file-names'
import { isSystemFile } from '../../runtime/files'
import type { Job } from '../../runtime/job'
import { discardAsync } from '../../runtime/patience'
import { limits } from '../limits'
import type { ZipEntry } from './directory'
import type { Zip } from './read'

const stepsOf = (path: string): string[] => path.split('/').filter((step) => step !== '.')

/** Windows reads a colon as a drive or a hidden stream, and drops dots and spaces from a name's end. */
function isPlainName(step: string): boolean {
  return step !== '' && !/[:\p{Cc}]|[. ]$/u.test(step) && !isDeviceName(step)
}

function isClutter({ path }: ZipEntry): boolean {
  const steps = stepsOf(path)
  return steps[0] === '__MACOSX' || isSystemFile(steps[steps.length - 1])
}

function refuseUnsafe(zip: Zip, entries: ZipEntry[]): void {
  const unsafe = entries.find(({ kind, path }) => kind === 'link' || !stepsOf(path).every(isPlainName))
  if (!unsafe) return
  throw new UserError(
    'unsafe-archive',
    `"${zip.name}" holds ${JSON.stringify(unsafe.path.slice(0, 200))}, which could lead outside its folder. Ask for a new copy.`
  )
}

function refuseOversized(zip: Zip, bytes: number, folder: string): void {
  if (bytes > limits.unpackedBytes + limits.zipExpansion * zip.packedBytes) {
    throw new UserError(
      'file-too-large',
      `"${zip.name}" would unpack to more than ${limits.zipExpansion} times its size, which no ordinary archive does. Ask for a new copy.`
    )
  }
  const { bavail, bsize } = statfsSync(dirname(folder))
  if (bytes > bavail * bsize) throw explain({ code: 'ENOSPC' }, folder)
}

/**
 * Unpacks a stranger's zip, or the `wanted` files of it, into a new folder, and returns their paths within it. Names
 * and sizes are judged before anything is written, and a failure or a cancel leaves no folder.
 */
export async function unpackZip(
  zip: Zip,
  folder: string,
  job: Job,
  wanted: (path: string) => boolean = () => true
): Promise<string[]> {
  const entries = zip.entries.filter(
    (entry) => entry.kind !== 'folder' && !isClutter(entry) && wanted(entry.path)
  )
  const total = sumBy(entries, (entry) => entry.unpackedBytes)
  try {
    refuseUnsafe(zip, entries)
    refuseOversized(zip, total, folder)
    mkdirSync(folder)
  } catch (error) {
    throw explain(error, folder)
  }
  let done = 0
  try {
    for (const { path } of entries) {
      job.throwIfCancelled()
      const target = join(folder, ...stepsOf(path))
      mkdirSync(dirname(target), { recursive: true })
      const file = await open(target, 'wx')
      try {
        for await (const chunk of zip.chunks(path)) {
          job.throwIfCancelled()
          await file.appendFile(chunk)
          done += chunk.length
          job.progress({ done, total })
        }
      } finally {
        await file.close()
      }
    }
  } catch (error) {
    await discardAsync(folder)
    throw explain(error)
  }
  return entries.map(({ path }) => stepsOf(path).join('/'))
}
