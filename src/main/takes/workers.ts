import type { Outcome } from '../../common/failure'
import { outcomeOf } from '../runtime/errors'
import type { RunningJob } from '../runtime/job'
import { WorkerPool } from '../runtime/worker-pool'
import type Tasks from './takes.worker'

export type TakeWorkers = WorkerPool<typeof Tasks>

/** A thread that runs for hours would let V8's young generation grow to 48 MB, which it has no use for. */
export const longLived = { threads: 1, resourceLimits: { maxYoungGenerationSizeMb: 8 } }

// Three services of a project, so that neither a speaker nor a listener waits behind a long job.

export function verdictThread(): TakeWorkers {
  return new WorkerPool('takes', { ...longLived, idleMs: 60 * 60_000 })
}

export function viewThread(): TakeWorkers {
  return new WorkerPool('takes', { ...longLived, idleMs: 5 * 60_000 })
}

export function batchThreads(): TakeWorkers {
  return new WorkerPool('takes', { idleMs: 5000 })
}

const batchSize = 32

/**
 * Starts `work` on a batch of items at once, and hands their outcomes to `keep` in order. Results are thus saved
 * as they come, a batch to a transaction, and a cancelled job keeps what it has done.
 */
export async function inBatches<Item, Result>(
  items: readonly Item[],
  job: RunningJob,
  work: (item: Item) => Promise<Result>,
  keep: (batch: { item: Item; outcome: Outcome<Result> }[]) => void
): Promise<void> {
  let done = 0
  job.progress({ done, total: items.length })
  for (let start = 0; start < items.length; start += batchSize) {
    const batch = await Promise.all(
      items.slice(start, start + batchSize).map(async (item) => {
        const outcome = await outcomeOf(() => work(item))
        job.progress({ done: ++done, total: items.length })
        return { item, outcome }
      })
    )
    job.throwIfCancelled()
    keep(batch)
  }
}
