import { statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { UserError } from '../../common/failure'
import { explain } from '../runtime/errors'
import { walkFolder } from '../runtime/walk'
import { readBytes } from '../text/bytes'
import { isZip, Zip } from '../text/zip/read'

export interface PackFile {
  /** For messages. */
  path: string
  name: string
  read(): Uint8Array
}

/** As deep as MaryTTS's source tree keeps a language's files. */
const maxDepth = 10
const maxFiles = 20_000

/**
 * The files of a language, from folders, zips, jars and single files. A lone `.config` stands for its folder.
 * Links in a folder are not followed, and the paths in a config are never opened: only their last part counts.
 */
export function gatherFiles(paths: string[]): PackFile[] {
  const files: PackFile[] = []
  for (const path of paths) {
    try {
      if (statSync(path).isDirectory()) addFolder(files, path, maxDepth)
      else if (isLoneConfig(paths)) addFolder(files, dirname(path), 1)
      else addFile(files, path)
    } catch (error) {
      throw explain(error, path)
    }
  }
  return files.filter(({ name }) => !name.startsWith('.'))
}

export function isLoneConfig(paths: string[]): boolean {
  return paths.length === 1 && paths[0].endsWith('.config')
}

function addFile(files: PackFile[], path: string): void {
  const bytes = readBytes(path)
  if (!isZip(bytes)) {
    files.push({ path, name: basename(path), read: () => bytes })
    return
  }
  const zip = new Zip(bytes, path)
  for (const { path: entry } of zip.entries.filter(({ kind }) => kind === 'file'))
    files.push({ path: `${path}/${entry}`, name: basename(entry), read: () => zip.read(entry) })
}

function addFolder(files: PackFile[], folder: string, levels: number): void {
  for (const { path, baseName, kind } of walkFolder(folder, { maxDepth: levels })) {
    if (files.length > maxFiles) {
      throw new UserError(
        'too-large',
        `"${folder}" lies among more than 20,000 files. Choose the language's own folder.`
      )
    }
    if (kind.isFile()) files.push({ path, name: baseName, read: () => readBytes(path) })
  }
}
