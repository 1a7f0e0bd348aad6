import { onLane, type TaskQueue } from '../runtime/lanes'
import type building from './voice-build.worker'
import type speaking from './voice-speak.worker'

export function buildThreads(): TaskQueue<typeof building> {
  return onLane('batch', 'voice-build')
}

/** The thread keeps the voice that it has loaded for the next sentence. */
export function speakingThread(): TaskQueue<typeof speaking> {
  return onLane('quick', 'voice-speak')
}
