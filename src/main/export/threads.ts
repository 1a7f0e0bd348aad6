import { WorkerPool } from '../runtime/worker-pool'
import type server from './preview.worker'

export function previewThread(): WorkerPool<typeof server> {
  return new WorkerPool('preview', { threads: 1, idleMs: 5 * 60_000 })
}

/** A thread apart, so that the outline does not wait for a preview that has to measure every take. */
export function outlineThread(): WorkerPool<typeof server> {
  return new WorkerPool('preview', { threads: 1 })
}
