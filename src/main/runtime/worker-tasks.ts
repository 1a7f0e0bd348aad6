import type { MessagePort } from 'node:worker_threads'
import { cancelled, type Outcome } from '../../common/failure'
import { outcomeOf } from './errors'
import { type Job, type RunningJob, thinned } from './job'

export type Tasks = Record<string, (input: never, job: Job) => unknown>

export interface TaskMessage {
  task: string
  input: unknown
  /** Shared with the main thread, which sets its one element to 1 to cancel. */
  cancelFlag: Int32Array
  progressPort?: MessagePort
}

/** The default export of a `*.worker.ts` file. `tasks` is there for `WorkerPool` to take its types from. */
export interface TaskServer<T extends Tasks> {
  (message: TaskMessage): Promise<Outcome<unknown>>
  tasks: T
}

const cancelPollMs = 50

/** For a task that runs a pool of its own, and so needs a signal to pass a cancel on. */
export function withSignal<Input, Result>(
  task: (input: Input, job: RunningJob) => Promise<Result>
): (input: Input, job: Job) => Promise<Result> {
  return async (input, job) => {
    const cancelling = new AbortController()
    const poll = setInterval(() => {
      try {
        job.throwIfCancelled()
      } catch {
        cancelling.abort()
      }
    }, cancelPollMs)
    try {
      return await task(input, { ...job, signal: cancelling.signal })
    } finally {
      clearInterval(poll)
    }
  }
}

export function serveTasks<T extends Tasks>(tasks: T): TaskServer<T> {
  const serve = ({ task, input, cancelFlag, progressPort }: TaskMessage): Promise<Outcome<unknown>> => {
    const job: Job = {
      progress: thinned((progress) => progressPort?.postMessage(progress)),
      throwIfCancelled() {
        if (Atomics.load(cancelFlag, 0) === 1) throw cancelled()
      }
    }
    return outcomeOf(() => {
      job.throwIfCancelled()
      return tasks[task](input as never, job)
    })
  }
  return Object.assign(serve, { tasks })
}
