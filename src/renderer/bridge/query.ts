import { onScopeDispose, type Ref, ref, shallowReactive, type ShallowRef, shallowRef, watchEffect } from 'vue'
import type { Topic } from '../../common/contracts/events'
import { showFailure } from '../shell/toasts'
import { listen } from './studio'

export interface Query<T> {
  /** Undefined until the first answer; afterwards the latest one. It may be set, to show a change at once. */
  data: ShallowRef<T | undefined>
  isLoading: Ref<boolean>
  reload(): void
}

/** The ways to reload those queries of the screen that have failed and have nothing to show. */
export const failedQueries = shallowReactive(new Set<() => void>())

/** The time of the latest answer, in the page's timeline. The start-up benchmark reads it. */
function markAnswer(): void {
  performance.clearMarks('answer')
  performance.mark('answer')
}

/**
 * Keeps the result of `load` fresh: it runs again when one of the topics changes in the studio, or a reactive
 * value that it read before its first `await` does. One load runs at a time. While `when` is false nothing is
 * loaded, so that a store does not work for a screen that is not shown.
 */
export function useQuery<T>(
  topics: Topic[],
  load: () => Promise<T>,
  when: () => boolean = () => true
): Query<T> {
  const data = shallowRef<T>()
  const isLoading = ref(false)
  const round = ref(0)
  const reload = (): void => void round.value++
  let state: 'idle' | 'loading' | 'outdated' | 'ended' = 'idle'

  async function run(): Promise<void> {
    state = 'loading'
    isLoading.value = true
    let hasFailed = false
    try {
      data.value = await load()
      markAnswer()
    } catch (error) {
      showFailure(error)
      hasFailed = true
    }
    finish(hasFailed)
  }

  function finish(hasFailed: boolean): void {
    if (state === 'ended') return
    if (hasFailed && data.value === undefined && when()) failedQueries.add(reload)
    if (state === 'outdated') reload()
    else isLoading.value = false
    state = 'idle'
  }

  watchEffect(() => {
    void round.value
    failedQueries.delete(reload)
    if (!when()) return
    if (state === 'idle') void run()
    else state = 'outdated'
  })
  listen('changed', (changed) => changed.some((topic) => topics.includes(topic)) && reload())
  onScopeDispose(() => {
    state = 'ended'
    failedQueries.delete(reload)
  }, true)
  return { data, isLoading, reload }
}
