import { WorkerPool } from '../runtime/worker-pool'
import type building from './voice-build.worker'
import type speaking from './voice-speak.worker'

export function buildThreads(): WorkerPool<typeof building> {
  return new WorkerPool('voice-build')
}

/** One thread, so that the voice that it has loaded is there for the next sentence. */
export function speakingThread(): WorkerPool<typeof speaking> {
  return new WorkerPool('voice-speak', { threads: 1, idleMs: 600_000 })
}
