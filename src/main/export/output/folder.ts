import * as fs from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { UserError } from '../../../common/failure'
import { explain } from '../../runtime/errors'
import { ensureWritableFolder, isInside } from '../../runtime/files'
import { isRunning } from '../../runtime/processes'
import { formatLedger, type LedgerEntry, ledgerName, readLedger, type Writer } from './ledger'
import { inTheWay, ownPartialName, partialPattern, sha1At, type Target } from './publish'

/** The folder that a conversion or an export writes to, and what is known to be ours in it. */
export class OutputFolder {
  private readonly versions: Map<string, LedgerEntry[]>
  private readonly written = new Map<string, LedgerEntry>()
  private readonly readyFolders = new Set(['.'])

  constructor(
    readonly folder: string,
    private readonly by: Writer
  ) {
    ensureWritableFolder(folder)
    this.sweepPartials()
    this.versions = readLedger(folder)
    // Written afresh, since a crash may have left half a line for the next one to be added to.
    this.save()
  }

  /** Whether two names that differ only in case are one file here. */
  get ignoresCase(): boolean {
    return fs.existsSync(join(this.folder, ledgerName.toUpperCase()))
  }

  /** Makes the folder for a file. A link cannot lead it elsewhere. */
  target(path: string): Target {
    const parent = posix.dirname(path)
    if (!this.readyFolders.has(parent)) {
      const place = join(this.folder, parent)
      if (!isInside(this.folder, place)) {
        throw new UserError(
          'in-the-way',
          `"${place}" is a link to another place. Remove it, or choose another folder.`
        )
      }
      ensureWritableFolder(place)
      this.readyFolders.add(parent)
    }
    return { folder: this.folder, path, by: this.by, versions: this.versions.get(path) ?? [] }
  }

  /** Refuses a name that someone else's file has. */
  checkFree(path: string): void {
    const file = join(this.folder, path)
    if (!this.versions.has(path) && fs.lstatSync(file, { throwIfNoEntry: false })) throw inTheWay(file)
  }

  record(entry: LedgerEntry): void {
    this.written.set(entry.path, entry)
  }

  /** Removes what earlier runs of the same kind wrote, but for `kept`, recorded files and files changed since. */
  removeStale(kept: Set<string>): { removed: number; warnings: string[] } {
    const result = { removed: 0, warnings: [] as string[] }
    const current = new Set([...kept, ...this.written.keys()])
    // Where case is ignored, an old name may be that of a current file.
    const inodes = new Set(this.ignoresCase ? [...current].map((path) => this.inodeOf(path)) : [])
    for (const [path, versions] of this.versions) {
      if (current.has(path) || versions.at(-1)?.by !== this.by) continue
      this.versions.delete(path)
      const file = join(this.folder, path)
      if (!isInside(this.folder, dirname(file)) || !fs.existsSync(file) || inodes.has(this.inodeOf(path)))
        continue
      const present = sha1At(file)
      if (versions.some(({ sha1 }) => sha1 === present && sha1 !== '')) {
        fs.rmSync(file)
        this.removeEmptyFolders(posix.dirname(path))
        result.removed++
      } else {
        result.warnings.push(
          `"${file}" is no longer part of the dataset. It was left, because it has been changed.`
        )
      }
    }
    return result
  }

  /** Leaves the ledger with one line for each file. Every file that was published must have been recorded. */
  close(): void {
    for (const [path, entry] of this.written) this.versions.set(path, [entry])
    this.save()
  }

  private inodeOf(path: string): bigint | undefined {
    return fs.statSync(join(this.folder, path), { bigint: true, throwIfNoEntry: false })?.ino
  }

  private save(): void {
    const entries = [...this.versions.keys()].sort().flatMap((path) => this.versions.get(path)!)
    const partial = join(this.folder, ownPartialName())
    try {
      fs.writeFileSync(partial, formatLedger(entries), { flag: 'wx' })
      fs.renameSync(partial, join(this.folder, ledgerName))
    } catch (error) {
      fs.rmSync(partial, { force: true })
      throw explain(error, this.folder)
    }
  }

  private sweepPartials(): void {
    for (const name of fs.readdirSync(this.folder)) {
      const owner = Number(partialPattern.exec(name)?.[1])
      if (owner > 0 && (owner === process.pid || !isRunning(owner)))
        fs.rmSync(join(this.folder, name), { force: true })
    }
  }

  private removeEmptyFolders(path: string): void {
    for (let folder = path; folder !== '.'; folder = posix.dirname(folder)) {
      try {
        fs.rmdirSync(join(this.folder, folder))
      } catch {
        return
      }
    }
  }
}
