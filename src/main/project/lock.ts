import { lockFile } from '../runtime/lock'
import { pathInProject } from './database'
import { layout } from './layout'

/** Takes the project's lock and returns its release, or nothing if another process holds it. */
export function takeLock(folder: string, waitMs = 0): (() => void) | undefined {
  return lockFile(pathInProject(folder, layout.lock), waitMs)
}
