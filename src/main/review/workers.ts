import { onLane, type TaskQueue } from '../runtime/lanes'
import type Tasks from './review.worker'
import type UnitTasks from './unit-labels/unit-labels.worker'

export type TakeWorkers = TaskQueue<typeof Tasks>

export function viewThread(): TakeWorkers {
  return onLane('quick', 'review')
}

export function batchThreads(): TakeWorkers {
  return onLane('batch', 'review')
}

export function unitLabelThreads(): TaskQueue<typeof UnitTasks> {
  return onLane('batch', 'unit-labels')
}
