import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { z } from 'zod'
import { UserError } from '../../common/failure'
import { readBytes } from '../marytts/binary'
import { cacheKey, fileStamp } from '../runtime/cache-key'
import { ensureWritableFolder, isEmptyFolder, isPartialName, writeAtomically } from '../runtime/files'
import { pathIn } from './layout'

const PlainPath = z
  .string()
  .refine((file) => file.split(/[\\/]/).every((part) => /^[^.\0][^\0]*$/.test(part)))
const Entries = z.array(z.tuple([PlainPath, z.object({ key: z.string(), stamp: z.string() })]))

/** The record, in an output folder, of what each file there was made from, so that it is made only once. */
export class Ledger {
  private readonly path: string
  private readonly entries: Map<string, { key: string; stamp: string }>
  private readonly readyFolders = new Set<string>()

  /** Claims the folder. One that holds other things than an earlier output of this kind is refused. */
  constructor(
    readonly folder: string,
    kind: 'voice' | 'hts'
  ) {
    ensureWritableFolder(folder)
    this.path = pathIn(folder, `.bluethroat-${kind}`)
    const isOurs = existsSync(this.path)
    if (!isOurs && !isEmptyFolder(folder)) {
      throw new UserError(
        'folder-in-use',
        `"${folder}" already holds other files. Choose a new or empty folder.`
      )
    }
    this.entries = new Map(isOurs ? readEntries(this.path) : [])
    if (!isOurs) this.save()
  }

  /** Where to write a file. Its folder is made. */
  place(file: string): string {
    const path = pathIn(this.folder, file)
    if (!this.readyFolders.has(dirname(path))) ensureWritableFolder(dirname(path))
    this.readyFolders.add(dirname(path))
    return path
  }

  /** Whether these files were made from `key`, and are as they were left. */
  isCurrent(files: string[], key: string): boolean {
    return files.every((file) => this.entries.get(file)?.key === key && this.isUntouched(file))
  }

  isUntouched(file: string): boolean {
    return this.entries.get(file)?.stamp === fileStamp(join(this.folder, file))
  }

  record(files: string[], key: string): void {
    for (const file of files) this.entries.set(file, { key, stamp: fileStamp(join(this.folder, file)) })
  }

  /** Writes a text file unless it already holds that text. Returns whether it wrote. */
  write(file: string, text: string): boolean {
    const key = cacheKey(text)
    if (this.isCurrent([file], key)) return false
    writeAtomically(this.place(file), text)
    this.record([file], key)
    return true
  }

  /** Removes the recorded files that are not among these, unless edited, and what a killed run left half written. */
  keepOnly(files: Iterable<string>): void {
    const kept = new Set(files)
    const folders = new Set([
      this.folder,
      ...[...this.entries.keys()].map((file) => dirname(pathIn(this.folder, file)))
    ])
    for (const file of this.entries.keys()) {
      if (kept.has(file)) continue
      if (this.isUntouched(file)) rmSync(join(this.folder, file), { force: true })
      this.entries.delete(file)
    }
    for (const folder of [...folders].filter((path) => existsSync(path))) {
      for (const name of readdirSync(folder)) if (isPartialName(name)) rmSync(join(folder, name))
      if (readdirSync(folder).length === 0) rmdirSync(folder)
    }
  }

  save(): void {
    writeAtomically(this.path, JSON.stringify([...this.entries]))
  }
}

/** A damaged ledger only means that everything is made again. */
function readEntries(path: string): z.infer<typeof Entries> {
  try {
    return Entries.parse(JSON.parse(readBytes(path).toString()))
  } catch {
    return []
  }
}
