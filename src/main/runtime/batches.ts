import type { Outcome } from '../../common/failure'
import { outcomeOf } from './errors'
import type { RunningJob } from './job'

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
