import type { z } from 'zod'
import type { Emit } from '../../common/contracts/events'
import type {
  EditPlace,
  HistoryMove,
  HistoryState,
  HistoryStep,
  HistoryWay
} from '../../common/contracts/history'
import { UserError } from '../../common/failure'
import { toFailure } from '../runtime/errors'
import type { RunningJob } from '../runtime/job'
import { command, type Command, type CommandOptions, type Context } from './command'
import type { Project } from './project'

/** How much of an edit was undone or redone. What something else has changed since is never overwritten. */
export type Reach = 'all' | 'part' | 'none'

/** The inverse of a change, and the inverse of that. Returning nothing means `all`. */
export type Reversible = Record<
  HistoryWay,
  (context: { job: RunningJob; emit: Emit }) => Reach | void | Promise<Reach | void>
>

export interface Edit extends Reversible {
  /** Completes "Undo …": "trashing 2 takes". */
  label: string
  /** What was done, in whole sentences. The window shows it with an Undo button. Leave it out where that is plain to see. */
  message?: string
  place?: EditPlace
  /** Slow work that follows the edit, and its undo and redo alike. The command waits for it, but no other undo does. */
  afterwards?: (emit: Emit) => Promise<unknown>
}

/** What an undoable command gives: the result for its caller and, unless nothing changed, its inverse. */
export interface Edited<Result = void> {
  result?: Result
  edit?: Edit
}

interface Entry {
  id: number
  edit: Edit
  options: CommandOptions
}

/** Runs the work of an edit that was a job as a job again. */
export type JobRunner = <T>(
  title: string | undefined,
  work: (job: RunningJob) => T | Promise<T>
) => Promise<T>

const stepsKept = 200

const opposite = { undo: 'redo', redo: 'undo' } as const
const wording = {
  undo: { did: 'Undid', doing: 'Undoing', done: 'undone' },
  redo: { did: 'Redid', doing: 'Redoing', done: 'redone' }
}
/** After these failures the step stays, to be tried again. After any other it goes, so that it blocks no other. */
const passingFailures = ['cancelled', 'project-busy', 'disk-full', 'disk-fault', 'read-only']

function stepOf({ id, edit: { label, place } }: Entry): HistoryStep {
  return { id, label, place }
}

/** The edits made since the project was opened, in the order in which they were asked for. */
class History {
  private readonly stacks: Record<HistoryWay, Entry[]> = { undo: [], redo: [] }
  /** An undo waits for these, so that it cannot overtake the edit that it is meant for. */
  private readonly underWay = new Set<Promise<unknown>>()
  private lastId = 0

  get state(): HistoryState {
    const [undo, redo] = [this.stacks.undo.at(-1), this.stacks.redo.at(-1)]
    return { undo: undo && stepOf(undo), redo: redo && stepOf(redo) }
  }

  /** A job may take minutes, so no undo waits for it, and it joins the history when it ends. */
  async record<Result>(
    work: () => Edited<Result> | Promise<Edited<Result>>,
    options: CommandOptions,
    emit: Emit
  ): Promise<Result> {
    const id = ++this.lastId
    const recording = async (): Promise<Edited<Result>> => {
      const { result, edit } = await work()
      if (edit) {
        const entry = { id: options.job ? ++this.lastId : id, edit, options }
        this.stacks.redo = []
        this.push('undo', entry)
        this.announce(emit, { way: 'do', step: stepOf(entry), message: edit.message })
      }
      return { result, edit }
    }
    const { result, edit } = await (options.job ? recording() : this.waitedFor(recording()))
    if (edit?.afterwards) {
      emit('changed', options.changes ?? [])
      await edit.afterwards(emit)
    }
    return result as Result
  }

  /** Undoes or redoes the latest step, or the one named. Gives nothing if there is none. */
  async travel(
    way: HistoryWay,
    step: number | undefined,
    emit: Emit,
    runJob: JobRunner
  ): Promise<HistoryMove | undefined> {
    const id = ++this.lastId
    const travelling = async (): Promise<(Entry & { moved: HistoryMove }) | undefined> => {
      await Promise.allSettled(this.underWay)
      const entry = this.stacks[way].findLast((entry) =>
        step === undefined ? entry.id < id : entry.id === step
      )
      if (entry) return { ...entry, moved: await this.apply(way, entry, id, emit, runJob) }
      if (step === undefined) return undefined
      throw new UserError('no-such-step', `That can no longer be ${wording[way].done}.`)
    }
    const taken = await this.waitedFor(travelling())
    await taken?.edit.afterwards?.(emit).finally(() => emit('changed', taken.options.changes ?? []))
    return taken?.moved
  }

  private async apply(
    way: HistoryWay,
    entry: Entry,
    id: number,
    emit: Emit,
    runJob: JobRunner
  ): Promise<HistoryMove> {
    const { edit, options } = entry
    const drop = (): void => void (this.stacks[way] = this.stacks[way].filter((other) => other !== entry))
    let moved: HistoryMove | undefined
    try {
      const title = options.job && `${wording[way].doing} ${edit.label}`
      const reach = await runJob(title, (job) => edit[way]({ job, emit }))
      if (reach === 'none')
        throw new UserError(
          'changed-since',
          'What it touched has been changed or deleted since, and stays as it is.'
        )
      drop()
      this.push(opposite[way], { ...entry, id })
      const rest = reach === 'part' ? ' What has been changed since stays as it is.' : ''
      return (moved = {
        way,
        step: stepOf({ ...entry, id }),
        message: `${wording[way].did} ${edit.label}.${rest}`
      })
    } catch (error) {
      const { code, message } = toFailure(error)
      if (!passingFailures.includes(code)) drop()
      throw new UserError(code, `Could not ${way} ${edit.label}. ${message}`)
    } finally {
      emit('changed', options.changes ?? [])
      this.announce(emit, moved)
    }
  }

  private push(way: HistoryWay, entry: Entry): void {
    this.stacks[way] = [...this.stacks[way], entry].sort((a, b) => a.id - b.id).slice(-stepsKept)
  }

  private waitedFor<T>(work: Promise<T>): Promise<T> {
    this.underWay.add(work)
    return work.finally(() => this.underWay.delete(work))
  }

  private announce(emit: Emit, moved: HistoryMove | undefined): void {
    emit('history', { ...this.state, moved })
  }
}

const history = (): History => new History()

export function historyOf(project: Project): History {
  return project.service(history)
}

/** A command that returns its inverse. Its caller gets `result`, and `edit` joins the project's history. */
export function undoable<Schema extends z.ZodType, Result = void>(
  input: Schema,
  run: (context: Context, input: z.output<Schema>) => Edited<Result> | Promise<Edited<Result>>,
  options: CommandOptions
): Command<Schema, Result> {
  return command(
    input,
    (context, given) => historyOf(context.project).record(() => run(context, given), options, context.emit),
    options
  )
}
