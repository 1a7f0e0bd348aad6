import { basename } from 'node:path'
import { z } from 'zod'
import { UserError } from '../../common/failure'
import { makeBackup } from './backups'
import { connectToCorpus, type Database, pathInProject } from './database'
import { migrate } from './migrations'
import { cannotChange, type Obstacle } from './obstacle'
import { corpusMigrations } from './schema/index'
import { readSetting } from './settings'

/** State that lives as long as a project is open, such as a worker pool or the take being recorded. */
export type ServiceFactory<T> = (project: Project) => T

interface Closable {
  close?: () => unknown
}

interface Access {
  releaseLock?: () => void
  obstacle?: Obstacle
  endCopy?: () => void
}

export function projectInUse(folder: string): UserError {
  return new UserError(
    'project-in-use',
    `"${folder}" is open in another Bluethroat. Close it there, or wait for that command to end, and try again.`
  )
}

/** An open project. `openProject` and `createProject` make one. */
export class Project {
  private corpusDb?: Database
  private readonly services = new Map<ServiceFactory<unknown>, unknown>()
  private backedUpState: string

  constructor(
    /** Absolute, with links followed. Workers connect with `connectToProject(folder)` or `connectToCorpus`. */
    readonly folder: string,
    /** Scripts, lexicon and takes: small, and not to be had again. */
    readonly db: Database,
    private readonly access: Access
  ) {
    this.backedUpState = this.state()
  }

  get name(): string {
    return readSetting(this.db, 'name', z.string()) ?? basename(this.folder)
  }

  /** A BCP 47 tag. */
  get language(): string {
    return readSetting(this.db, 'language', z.string()) ?? 'und'
  }

  /** Sentences and their features: large, and in a file of its own so that an import never delays a take. */
  get corpus(): Database {
    if (this.corpusDb) return this.corpusDb
    const db = connectToCorpus(this.folder, { create: true })
    try {
      migrate(db, corpusMigrations)
    } catch (error) {
      db.close()
      throw error
    }
    return (this.corpusDb = db)
  }

  /** Whether this process holds the lock. A window always does; a command run beside a window does not. */
  get isOwner(): boolean {
    return this.access.releaseLock !== undefined
  }

  /** Why it cannot be written to. Its databases are then copies, and whatever is stored in them is dropped on closing. */
  get obstacle(): Obstacle | undefined {
    return this.access.obstacle
  }

  requireWritable(): void {
    if (this.obstacle) throw cannotChange(this.folder, this.obstacle)
  }

  /** For work that must not run beside a recording, such as sweeping up files. */
  requireOwnership(): void {
    this.requireWritable()
    if (!this.isOwner) throw projectInUse(this.folder)
  }

  /** The absolute path of a stored, relative one. Refuses any that leads outside the project. */
  path(relativePath: string): string {
    return pathInProject(this.folder, relativePath)
  }

  /** The one instance that `factory` makes for this project. Its `close`, if any, is awaited on closing. */
  service<T>(factory: ServiceFactory<T>): T {
    if (!this.services.has(factory)) this.services.set(factory, factory(this))
    return this.services.get(factory) as T
  }

  /** Whether the database has changed since the last call, or since opening. */
  takeChangeMark(): boolean {
    const before = this.backedUpState
    this.backedUpState = this.state()
    return before !== this.backedUpState
  }

  async close(): Promise<void> {
    // A closing service may still use others, and even start them, so each is forgotten only after closing.
    for (const [factory, service] of this.services) {
      await Promise.allSettled([(async () => (service as Closable).close?.())()])
      this.services.delete(factory)
    }
    try {
      if (this.isOwner && this.takeChangeMark()) makeBackup(this.folder, this.db)
    } catch {
      // A full disk or a damaged database has been reported where it struck; the older backups remain.
    }
    this.corpusDb?.close()
    this.db.close()
    this.access.releaseLock?.()
    this.access.endCopy?.()
  }

  /** SQLite counts this connection's changes and other connections' commits apart. */
  private state(): string {
    const own = this.db.prepare('SELECT total_changes()').pluck().get()
    return `${own} ${this.db.pragma('data_version', { simple: true })}`
  }
}
