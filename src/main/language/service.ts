import type { Emit } from '../../common/contracts/events'
import { isCancelled, UserError } from '../../common/failure'
import { refreshWords } from '../corpus/corpus'
import type { OpenHook } from '../project/command'
import type { Project } from '../project/project'
import { toFailure } from '../runtime/errors'
import { createJob, type RunningJob } from '../runtime/job'
import { type RunOptions } from '../runtime/lanes'
import type { ProjectTasks } from './lexicon.worker'
import { ALL_WORDS, type Snapshot } from './store'
import { type LexiconPool, lexiconPool } from './training'

type TaskName = keyof ProjectTasks
type Input<Name extends TaskName> = Parameters<ProjectTasks[Name]>[0]['input']
type Result<Name extends TaskName> = Awaited<ReturnType<ProjectTasks[Name]>>

/** The threads that work on a project's language, and the bringing of its corpus up to date. */
class LanguageService {
  /** For long work. */
  readonly pool = lexiconPool()
  /** Quick tasks keep their order, find the front end loaded, and never wait for training. */
  private readonly quickPool = lexiconPool('quick')
  private readonly closing = new AbortController()
  private refreshing: Promise<unknown> = Promise.resolve()
  private isRefreshWaiting = false
  private beforeLastChange?: Snapshot
  private wordChanges = 0

  constructor(private readonly project: Project) {
    // Reading this makes the corpus's file, which the threads expect to find.
    void project.corpus
  }

  ask<Name extends TaskName>(name: Name, input: Input<Name>): Promise<Result<Name>> {
    return this.runOn(this.quickPool, name, input)
  }

  work<Name extends TaskName>(name: Name, input: Input<Name>, job: RunningJob): Promise<Result<Name>> {
    return this.runOn(this.pool, name, input, job)
  }

  /** A change to one word. Its sentences follow a moment later. */
  async changeWord<Name extends 'confirm' | 'tick'>(
    name: Name,
    input: Input<Name>,
    emit: Emit
  ): Promise<void> {
    this.wordChanges++
    this.beforeLastChange = undefined
    await this.ask(name, input)
    this.refreshInBackground(emit)
  }

  /** A larger change, which `undo` can take back. The corpus follows before it returns. */
  async change<T>(job: RunningJob, work: () => Promise<T>): Promise<T> {
    const { wordChanges } = this
    const before = await this.ask('snapshot', undefined)
    const result = await work()
    // Undoing must never take away a word that was confirmed meanwhile.
    this.beforeLastChange = wordChanges === this.wordChanges ? before : undefined
    // The change stands even if the user does not wait for the corpus; the screen then offers to finish.
    await this.refresh(job).catch((error) => (isCancelled(error) ? undefined : Promise.reject(error)))
    return result
  }

  async undo(job: RunningJob): Promise<void> {
    const snapshot = this.beforeLastChange
    if (!snapshot)
      throw new UserError(
        'nothing-to-undo',
        'That can no longer be undone, because words have changed since.'
      )
    await this.change(job, () => this.ask('restore', snapshot))
  }

  /** Brings the features of the sentences with changed words up to date. */
  refresh(job: RunningJob): Promise<void> {
    const done = this.refreshing.then(() => this.refreshStale(job))
    this.refreshing = done.catch(() => {})
    return done
  }

  /** Words that change while a refresh runs are taken together by the next. */
  refreshInBackground(emit: Emit): void {
    if (this.isRefreshWaiting) return
    this.isRefreshWaiting = true
    const { signal } = this.closing
    this.refreshing = this.refreshing.then(async () => {
      this.isRefreshWaiting = false
      try {
        await this.refreshStale(createJob(signal, () => {}))
        emit('changed', ['corpus', 'script'])
      } catch (error) {
        if (!signal.aborted) emit('notice', { tone: 'error', message: toFailure(error).message })
      }
    })
  }

  async close(): Promise<void> {
    this.closing.abort()
    await Promise.all([this.refreshing, this.pool.close(), this.quickPool.close()])
  }

  private async refreshStale(job: RunningJob): Promise<void> {
    const { db } = this.project
    const stale = db
      .prepare<[], { id: number; word: string }>('SELECT id, word FROM stale_words ORDER BY id')
      .all()
    const words = new Set(stale.map(({ word }) => word))
    await refreshWords(this.project, words.has(ALL_WORDS) ? 'all' : [...words], job)
    db.prepare('DELETE FROM stale_words WHERE id <= ?').run(stale.at(-1)?.id ?? 0)
  }

  private runOn<Name extends TaskName>(
    pool: LexiconPool,
    name: Name,
    input: Input<Name>,
    options?: RunOptions
  ): Promise<Result<Name>> {
    return pool.run(name, { folder: this.project.folder, input } as never, options) as Promise<Result<Name>>
  }
}

const createService = (project: Project): LanguageService => new LanguageService(project)

export function languageOf(project: Project): LanguageService {
  return project.service(createService)
}

/** Finishes a refresh that closing, or a crash, cut short. */
export const resumeRefresh: OpenHook = (project, emit) => {
  if (project.db.prepare('SELECT 1 FROM stale_words').get()) languageOf(project).refreshInBackground(emit)
}
