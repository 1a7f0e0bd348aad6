import { randomBytes } from 'node:crypto'
import * as fs from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { errorCode, explain } from './errors'
import { discard, rename } from './patience'

/** A hidden name beside `path`, for writing before a rename. */
export function partialName(path: string): string {
  return join(dirname(path), `.${randomBytes(6).toString('hex')}.partial`)
}

export function isPartialName(name: string): boolean {
  return /^\.[0-9a-f]{12}\.partial$/.test(name)
}

/** What macOS and Windows drop into any folder that is looked at. */
export function isSystemFile(name: string): boolean {
  return /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/.test(name)
}

/** Whether a folder holds nothing that anyone would miss. */
export function isEmptyFolder(folder: string): boolean {
  return fs.readdirSync(folder).every((name) => isSystemFile(name) || isPartialName(name))
}

function sync(path: string, mode: 'r' | 'r+'): void {
  const descriptor = fs.openSync(path, mode)
  try {
    fs.fsyncSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Returns when a file's content has reached the disk. */
export function syncFile(file: string): void {
  sync(file, 'r+')
}

/** Makes the names in a folder durable. Windows cannot open a folder, and does not need to. */
export function syncFolder(folder: string): void {
  if (process.platform !== 'win32') sync(folder, 'r')
}

/** Writes a file whole or not at all. With `durable`, it has reached the disk on return. */
export function writeAtomically(path: string, data: string | Uint8Array, { durable = false } = {}): void {
  const partial = partialName(path)
  try {
    const descriptor = fs.openSync(partial, 'wx')
    try {
      fs.writeFileSync(descriptor, data)
      if (durable) fs.fsyncSync(descriptor)
    } finally {
      fs.closeSync(descriptor)
    }
    rename(partial, path)
    if (durable) syncFolder(dirname(path))
  } catch (error) {
    discard(partial)
    throw explain(error, path)
  }
}

/** Creates a folder with its parents if need be, and proves that files can be made in it. */
export function ensureWritableFolder(folder: string): void {
  try {
    makeFolders(resolve(folder))
    const probe = partialName(join(folder, 'probe'))
    fs.writeFileSync(probe, '')
    discard(probe)
  } catch (error) {
    // A folder that the system itself fills, such as /proc, answers "no such file" to a write.
    throw explain(errorCode(error) === 'ENOENT' ? { code: 'EACCES' } : error, folder)
  }
}

/** Node's own recursive mkdir never returns where a parent exists but answers "no such file". */
function makeFolders(folder: string): void {
  if (fs.existsSync(folder)) {
    // Windows would answer "no such file" to a write below a file.
    if (!fs.statSync(folder).isDirectory())
      throw Object.assign(new Error('not a folder'), { code: 'ENOTDIR' })
    return
  }
  if (dirname(folder) !== folder) makeFolders(dirname(folder))
  try {
    fs.mkdirSync(folder)
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error
  }
}

/** The absolute path with every link followed. The last parts need not exist. */
export function realPath(path: string): string {
  const absolute = resolve(path)
  try {
    return fs.realpathSync.native(absolute)
  } catch (error) {
    if (dirname(absolute) === absolute || errorCode(error) === 'ELOOP') return absolute
    const here = join(realPath(dirname(absolute)), basename(absolute))
    return isLink(here) ? realPath(resolve(dirname(here), fs.readlinkSync(here))) : here
  }
}

function isLink(path: string): boolean {
  try {
    return fs.lstatSync(path).isSymbolicLink()
  } catch {
    return false
  }
}

/** Whether `path` is `folder` or lies in it, once links are followed. */
export function isInside(folder: string, path: string): boolean {
  const steps = relative(realPath(folder), realPath(path))
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps)
}
