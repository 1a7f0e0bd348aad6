import type { Progress } from '../../common/contracts/events'
import { cancelled } from '../../common/failure'

/** What long work is given, on the main thread and on a worker alike. */
export interface Job {
  /** Cheap enough for an inner loop: reports are thinned before they travel. */
  progress(progress: Progress): void
  throwIfCancelled(): void
}

/** A job on the main thread, where cancelling can also be listened for. */
export interface RunningJob extends Job {
  readonly signal: AbortSignal
}

const reportEveryMs = 80

/** Passes on the reports that start and end a step, and a few each second in between. */
export function thinned(report: (progress: Progress) => void): (progress: Progress) => void {
  let lastAt = -Infinity
  return (progress) => {
    const now = performance.now()
    const isLast = progress.done === progress.total
    if (now - lastAt < reportEveryMs && !isLast && progress.done > 0) return
    lastAt = now
    report(progress)
  }
}

export function createJob(signal: AbortSignal, report: (progress: Progress) => void): RunningJob {
  return {
    signal,
    progress: thinned(report),
    throwIfCancelled() {
      if (signal.aborted) throw cancelled()
    }
  }
}

/** A job that nobody watches or cancels. */
export function unwatchedJob(): RunningJob {
  return createJob(new AbortController().signal, () => {})
}
