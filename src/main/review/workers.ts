import { longLived } from '../checks/workers'
import { WorkerPool } from '../runtime/worker-pool'
import type Tasks from './review.worker'
import type UnitTasks from './unit-labels/unit-labels.worker'

export type TakeWorkers = WorkerPool<typeof Tasks>

export function viewThread(): TakeWorkers {
  return new WorkerPool('review', { ...longLived, idleMs: 5 * 60_000 })
}

export function batchThreads(): TakeWorkers {
  return new WorkerPool('review', { idleMs: 5000 })
}

export function unitLabelThreads(): WorkerPool<typeof UnitTasks> {
  return new WorkerPool('unit-labels', { idleMs: 5000 })
}
