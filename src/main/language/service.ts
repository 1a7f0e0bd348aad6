import type { Emit } from '../../common/contracts/events'
import type { HistoryWay } from '../../common/contracts/history'
import { isCancelled, UserError } from '../../common/failure'
import { refreshWords } from '../corpus/corpus'
import type { OpenHook } from '../project/command'
import type { Edit, Edited, Reach, Reversible } from '../project/history'
import type { Project } from '../project/project'
import { ALL_WORDS, clearStaleWords, staleWords } from '../project/stored-language'
import type { Weights } from '../pronunciation/lts/network'
import type { Direction, ModelContent } from '../pronunciation/lts/train'
import type { TrainingSet } from '../pronunciation/lts/training-set'
import { toFailure } from '../runtime/errors'
import { createJob, type RunningJob } from '../runtime/job'
import { batchThreadCount, type Lane, onLane, type RunOptions, type TaskQueue } from '../runtime/lanes'
import type { Changed, ProjectTasks } from './lexicon.worker'
import type server from './lexicon.worker'

type TaskName = keyof ProjectTasks
type Input<Name extends TaskName> = Parameters<ProjectTasks[Name]>[0]['input']
type Result<Name extends TaskName> = Awaited<ReturnType<ProjectTasks[Name]>>

export type Wording = Pick<Edit, 'label' | 'message'>

type LexiconPool = TaskQueue<typeof server>

export function lexiconPool(lane: Lane = 'batch'): LexiconPool {
  return onLane(lane, 'lexicon', { atOnce: lane === 'batch' ? batchThreadCount : 1 })
}

/** Trains the two directions at once. */
export async function trainOn(pool: LexiconPool, set: TrainingSet, job: RunningJob): Promise<ModelContent> {
  job.progress({ done: 0, detail: 'Aligning letters with phones' })
  const draft = await pool.run('draftModel', set, { signal: job.signal })
  const train = (direction: Direction): Promise<Weights> =>
    pool.run('trainWeights', { draft, direction }, direction === 'forward' ? job : { signal: job.signal })
  const [forward, backward] = await Promise.all([train('forward'), train('backward')])
  return { ...draft, weights: { forward, backward } }
}

/** The threads that work on a project's language, and the bringing of its corpus up to date. */
export class LanguageService {
  /** For long work. */
  readonly pool = lexiconPool()
  /** Quick tasks keep their order, find the front end loaded, and never wait for training. */
  private readonly quickPool = lexiconPool('quick')
  private readonly closing = new AbortController()
  private refreshing: Promise<unknown> = Promise.resolve()
  private isRefreshWaiting = false
  /** The last larger change, for `language.undo`, until the language changes in another way. */
  private lastChange?: Reversible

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

  /** A change to one word, with its inverse. Its sentences follow a moment later. */
  wordEdit({ changes }: Changed<unknown>, wording: Wording): Edited {
    if (!changes) return {}
    this.lastChange = undefined
    const [undo, redo] = (['undo', 'redo'] as const).map(
      (way) => () => this.replay(this.quickPool, changes, way)
    )
    return { edit: { ...wording, undo, redo, afterwards: async (emit) => this.refreshInBackground(emit) } }
  }

  /** A larger change, with its inverse. The corpus follows before either returns. */
  async largeEdit<T>(
    { result, changes }: Changed<T>,
    job: RunningJob,
    describe: (result: T) => Wording | Promise<Wording>
  ): Promise<Edited<T>> {
    if (!changes) return { result }
    const [undo, redo] = (['undo', 'redo'] as const).map((way) => async ({ job }: { job: RunningJob }) => {
      const reach = await this.replay(this.pool, changes, way)
      await this.refreshUnlessCancelled(job)
      return reach
    })
    this.lastChange = { undo, redo }
    await this.refreshUnlessCancelled(job)
    return { result, edit: { ...(await describe(result)), undo, redo } }
  }

  /** Takes back the last larger change, as an edit of its own. */
  async undoLastChange(job: RunningJob, emit: Emit): Promise<Edited> {
    if (!this.lastChange)
      throw new UserError(
        'nothing-to-undo',
        'That can no longer be undone, because words have changed since.'
      )
    const inverse = { undo: this.lastChange.redo, redo: this.lastChange.undo }
    await inverse.redo({ job, emit })
    this.lastChange = inverse
    return { edit: { label: 'taking back a change of the language', ...inverse } }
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

  private replay(pool: LexiconPool, changes: Uint8Array, way: HistoryWay): Promise<Reach> {
    this.lastChange = undefined
    return this.runOn(pool, 'replay', { changes, way })
  }

  /** A change stands even if the user does not wait for the corpus; the screen then offers to finish. */
  private async refreshUnlessCancelled(job: RunningJob): Promise<void> {
    try {
      await this.refresh(job)
    } catch (error) {
      if (!isCancelled(error)) throw error
    }
  }

  private async refreshStale(job: RunningJob): Promise<void> {
    const { db } = this.project
    const { words, lastId } = staleWords(db)
    await refreshWords(this.project, words.has(ALL_WORDS) ? 'all' : [...words], job)
    clearStaleWords(db, lastId)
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
  if (staleWords(project.db).words.size > 0) languageOf(project).refreshInBackground(emit)
}
