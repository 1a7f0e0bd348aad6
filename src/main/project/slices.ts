import { setImmediate } from 'node:timers/promises'
import type { Project } from './project'

/** Some 20 ms of writing. */
const usualSliceSize = 500

class SlicedChanges {
  private last?: Promise<void>

  add(work: () => Promise<void>): Promise<void> {
    const turn = this.last ? this.last.then(work, work) : work()
    this.last = turn
    return turn.finally(() => {
      if (this.last === turn) this.last = undefined
    })
  }
}

const slicedChanges = (): SlicedChanges => new SlicedChanges()

/**
 * Changes many rows a slice at a time, and lets audio reach the disk in between. A worker would not do: while it held
 * the write lock, saving a take would block the main thread. Changes wait for each other, so that an undo cannot
 * overtake what it undoes. With none under way, the first slice is done on return.
 */
export function inSlices<Item>(
  project: Project,
  items: readonly Item[],
  change: (slice: Item[]) => void,
  sliceSize = usualSliceSize
): Promise<void> {
  return project.service(slicedChanges).add(async () => {
    for (let start = 0; start < items.length; start += sliceSize) {
      if (start > 0) await setImmediate()
      change(items.slice(start, start + sliceSize))
    }
  })
}
