import type { Progress } from '../../common/contracts/events'
import type { Outcome } from '../../common/failure'
import type { Job, RunningJob } from './job'

export type Tasks = Record<string, (input: never, job: Job) => unknown>

export interface TaskRequest {
  /** Without one, the module is only loaded. */
  task?: string
  input: unknown
  /** Shared with the caller, which sets its one element to 1 to cancel. */
  cancelFlag: Int32Array
}

export type TaskReply = { progress: Progress } | { outcome: Outcome<unknown> }

const cancelPollMs = 50

/** For a task that starts tasks of its own, and so needs a signal to pass a cancel on. */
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

/** The default export of a `*.worker.ts` file, from which `onLane` takes its types. */
export function serveTasks<T extends Tasks>(tasks: T): { tasks: T } {
  return { tasks }
}
