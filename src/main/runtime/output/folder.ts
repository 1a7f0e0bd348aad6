import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { basename, join, posix } from 'node:path'
import { UserError } from '../../../common/failure'
import { explain } from '../errors'
import { isInside, isPartialName, isSystemFile } from '../files'
import { remove } from '../patience'
import { walkFolder } from '../walk'
import {
  formatLedger,
  isPlainPath,
  type Ledger,
  type LedgerEntry,
  ledgerName,
  type Making,
  outputKinds,
  type ProjectName,
  readLedger
} from './ledger'
import { type Changes, type Plan, planChanges } from './changes'
import { type OutputRun, isWorkFolder } from './publishing'
import {
  exists,
  inTheWay,
  placeOnStage,
  settleStaged,
  sha1At,
  type Staged,
  stageFile,
  type Target,
  versionAt
} from './stage'
import { incompleteName, stageOf, swap } from './swap'

/** What a run has so far, as one thread hands it to the next. */
interface Progress {
  files: [string, Staged][]
  precious: [string, string][]
}

/**
 * An output that is being written, beside the earlier one. Only what the ledger lists is ever replaced or removed,
 * and of that, nothing that the user has changed is lost.
 */
export class OutputFolder {
  readonly folder: string
  /** Whether two names that differ only in case are one file here. */
  readonly ignoresCase: boolean
  /** Whether the earlier output says which project it is of. */
  readonly namesProject: boolean
  private readonly stage: string
  private readonly project?: ProjectName
  private readonly earlier = new Map<string, LedgerEntry[]>()
  private readonly files: Map<string, Staged>
  /** Earlier files that must not be lost, each with the reason. */
  private readonly precious: Map<string, string>
  private readonly checkedFolders = new Set(['.'])

  /** Refuses a folder that holds another project's output, or anything else where this kind needs it empty. */
  constructor(private readonly run: OutputRun) {
    this.folder = run.folder
    this.stage = stageOf(run.work)
    this.ignoresCase = exists(join(run.work, basename(this.stage).toUpperCase()))
    const ledger = readLedger(this.folder, run.by)
    for (const entry of ledger.entries) {
      const name = this.fold(entry.path)
      if (!this.earlier.get(name)?.push(entry)) this.earlier.set(name, [entry])
    }
    this.namesProject = ledger.project !== undefined
    this.project = run.project ?? ledger.project
    const saved = exists(this.progressFile) && fs.readFileSync(this.progressFile, 'utf8')
    const { files, precious }: Progress = saved ? JSON.parse(saved) : { files: [], precious: [] }
    this.files = new Map(files)
    this.precious = new Map(precious)
    this.checkOwner(ledger)
  }

  /** The files that earlier runs of this kind wrote. They may have been changed or removed since. */
  earlierFiles(): LedgerEntry[] {
    return [...this.earlier.values()].map((all) => all.at(-1)!).filter(({ by }) => by === this.run.by)
  }

  /** Refuses a path that a link leads elsewhere, or that another kind of output has. */
  target(path: string): Target {
    const { folder, stage } = this
    const { by } = this.run
    if (!isPlainPath(path))
      throw new UserError('outside-folder', `"${path}" is no name for a file in "${folder}".`)
    this.checkFolder(posix.dirname(path))
    const versions = this.earlier.get(this.fold(path)) ?? []
    const other = versions.at(-1)?.by ?? by
    if (other !== by && exists(join(folder, path))) {
      throw new UserError(
        'in-the-way',
        `"${join(folder, path)}" belongs to an earlier ${outputKinds[other].title}. Choose another folder.`
      )
    }
    return { folder, stage, path, by, versions: other === by ? versions : [] }
  }

  /** Refuses a name that someone else's file has. */
  checkFree(path: string): void {
    const file = join(this.folder, path)
    if (this.target(path).versions.length === 0 && exists(file)) throw inTheWay(file)
  }

  /** Adds a file that `stageFile` has written, on this thread or another. */
  record(staged: Staged): void {
    this.files.set(this.fold(staged.entry.path), staged)
  }

  /** Returns whether the content differs from that of the earlier output. */
  write(path: string, content: string | Uint8Array, making?: Making): boolean {
    const target = this.target(path)
    const earlier = versionAt(join(this.folder, path), target.versions)
    const isSame = earlier?.sha1 === createHash('sha1').update(content).digest('hex')
    const staged = isSame
      ? { entry: { ...earlier, ...making, path }, isUnchanged: true }
      : stageFile(target, content, making)
    this.record(staged)
    return !staged.isUnchanged
  }

  /** For a writer that needs a file of its own. */
  writeWith(path: string, write: (file: string) => void, making?: Making): void {
    const target = this.target(path)
    const file = placeOnStage(target)
    write(file)
    this.record(settleStaged(target, sha1At(file)!, making))
  }

  /** Takes these files over from the earlier output, if they were all made from `key` and are as they were left. */
  reuse(paths: string[], key: string): boolean {
    const found = paths.map((path) => versionAt(join(this.folder, path), this.target(path).versions))
    if (!found.every((entry) => entry?.key === key)) return false
    for (const entry of found) this.record({ entry: entry!, isUnchanged: true })
    return true
  }

  /** Takes a file over as it is, if it is one that the user has changed. */
  reuseEdited(path: string): boolean {
    const [file, { versions, by }] = [join(this.folder, path), this.target(path)]
    if (!exists(file) || versionAt(file, versions)) return false
    this.record({ entry: versions.at(-1) ?? { path, by, sha1: '' }, isUnchanged: true })
    return true
  }

  /** Takes back a file that was written in this run. */
  drop(path: string): void {
    this.files.delete(this.fold(path))
  }

  /** An earlier file stays, or gets another name if its own is needed. `reason` follows "because". */
  protect(path: string, reason: string): void {
    this.precious.set(this.fold(path), reason)
  }

  /** Where a file of the new output can be read. */
  pathOf(path: string): string {
    const isStaged = this.files.get(this.fold(path))?.isUnchanged === false
    return join(isStaged ? this.stage : this.folder, path)
  }

  /** Lets the next `OutputFolder` of this run go on from here. */
  save(): void {
    const progress: Progress = { files: [...this.files], precious: [...this.precious] }
    this.explaining(() => fs.writeFileSync(this.progressFile, JSON.stringify(progress)))
  }

  /** What `publish` would do. `toCome` are files that are yet to be written. */
  foresee(toCome: string[]): Changes {
    const { removed, warnings } = this.plan(new Set(toCome.map((path) => this.fold(path))))
    return { removed, warnings }
  }

  /** Puts the new output in the place of the earlier one. It may wait for files in use, so it belongs on a worker. */
  publish(): Changes {
    const { outgoing, setAside, others, removed, warnings } = this.plan(new Set())
    const { firstRelease } = outputKinds[this.run.by]
    const entries = [...others, ...[...this.files.values()].map(({ entry }) => entry)]
    this.explaining(() => {
      this.tidyStage()
      for (const [path, kept] of setAside)
        fs.copyFileSync(join(this.folder, path), placeOnStage({ stage: this.stage, path: kept }))
      fs.writeFileSync(join(this.stage, ledgerName), formatLedger({ project: this.project, entries }))
    })
    const marks = [ledgerName, ...(firstRelease ? [firstRelease.mark] : [])]
    swap(this.folder, this.run.work, [
      ...marks.filter((name) => exists(join(this.folder, name))),
      ...outgoing
    ])
    return { removed, warnings }
  }

  private get progressFile(): string {
    return join(this.run.work, 'progress.json')
  }

  private fold(path: string): string {
    return this.ignoresCase ? path.normalize('NFC').toLowerCase() : path
  }

  private explaining(work: () => void): void {
    try {
      work()
    } catch (error) {
      throw explain(error, this.folder)
    }
  }

  private checkOwner({ project, isMarked }: Ledger): void {
    const { folder, by, project: own } = this.run
    const { exclusive } = outputKinds[by]
    const isLeftover = (name: string): boolean =>
      isWorkFolder(name) ||
      isPartialName(name) ||
      isSystemFile(name) ||
      [ledgerName, incompleteName].includes(name)
    if (exclusive && !isMarked && !fs.readdirSync(folder).every(isLeftover))
      throw new UserError(exclusive, `"${folder}" already holds other files. Choose a new or empty folder.`)
    const isThere = ({ path }: LedgerEntry): boolean => exists(join(folder, path))
    if (own && project && project.uid !== own.uid && this.earlierFiles().some(isThere))
      throw otherProject(this.run, project.name)
  }

  private checkFolder(path: string): void {
    if (this.checkedFolders.has(path)) return
    this.checkFolder(posix.dirname(path))
    const place = join(this.folder, path)
    if (!isInside(this.folder, place)) {
      throw new UserError(
        outputKinds[this.run.by].exclusive ? 'outside-folder' : 'in-the-way',
        `"${place}" is a link to another place, and leads outside the folder. Remove it, or choose another folder.`
      )
    }
    if (exists(place) && !fs.statSync(place, { throwIfNoEntry: false })?.isDirectory()) throw inTheWay(place)
    this.checkedFolders.add(path)
  }

  private plan(toCome: Set<string>): Plan {
    const { folder, earlier, files, precious } = this
    return planChanges({ folder, by: this.run.by, earlier, files, precious, toCome })
  }

  /** Leaves on the stage the files of the new output and nothing else, and makes sure that all are there. */
  private tidyStage(): void {
    const waiting = new Set([...this.files].flatMap(([name, { isUnchanged }]) => (isUnchanged ? [] : name)))
    for (const { path, name, kind } of [...walkFolder(this.stage, { skips: () => false })].reverse()) {
      const isNeeded = kind.isDirectory() ? fs.readdirSync(path).length > 0 : waiting.delete(this.fold(name))
      if (!isNeeded) remove(path)
    }
    if (waiting.size > 0) {
      throw new UserError(
        'file-unusable',
        `Files were removed from "${this.folder}" while it was being written. Write it again.`
      )
    }
  }
}

export function otherProject({ folder, by }: OutputRun, name: string): UserError {
  return new UserError(
    'other-project',
    `"${folder}" holds the ${outputKinds[by].title} of another project, "${name}". Choose another folder, or empty that one.`
  )
}
