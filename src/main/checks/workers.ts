import { onLane, type TaskQueue } from '../runtime/lanes'
import type Tasks from './checks.worker'

export function verdictThread(): TaskQueue<typeof Tasks> {
  return onLane('booth', 'checks')
}

export function batchThreads(): TaskQueue<typeof Tasks> {
  return onLane('batch', 'checks')
}
