import { WorkerPool } from '../runtime/worker-pool'
import type Tasks from './checks.worker'

/** A thread that runs for hours would let V8's young generation grow to 48 MB, which it has no use for. */
export const longLived = { threads: 1, resourceLimits: { maxYoungGenerationSizeMb: 8 } }

export function verdictThread(): WorkerPool<typeof Tasks> {
  return new WorkerPool('checks', { ...longLived, idleMs: 60 * 60_000 })
}

export function batchThreads(): WorkerPool<typeof Tasks> {
  return new WorkerPool('checks', { idleMs: 5000 })
}
