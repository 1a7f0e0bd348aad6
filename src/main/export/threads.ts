import { onLane, type TaskQueue } from '../runtime/lanes'
import type server from './preview.worker'

export function previewThread(): TaskQueue<typeof server> {
  return onLane('quick', 'preview')
}

/** A queue apart, so that the outline does not wait for a preview that has to measure every take. */
export function outlineThread(): TaskQueue<typeof server> {
  return onLane('quick', 'preview')
}
