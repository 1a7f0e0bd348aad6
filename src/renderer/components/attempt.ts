import { onScopeDispose, ref, type Ref } from 'vue'
import { isCancelled } from '../../common/failure'
import { messageOf, showFailure } from '../shell/toasts'

export interface Attempt {
  /** Runs `work`. Its failure is kept to be shown in place, or as a message if that place has gone. */
  attempt(work: () => unknown): Promise<void>
  isBusy: Ref<boolean>
  failure: Ref<string | undefined>
}

export function useAttempt(): Attempt {
  const isBusy = ref(false)
  const failure = ref<string>()
  let isGone = false
  onScopeDispose(() => (isGone = true))

  async function attempt(work: () => unknown): Promise<void> {
    isBusy.value = true
    failure.value = undefined
    try {
      await work()
    } catch (error) {
      if (isGone) showFailure(error)
      else if (!isCancelled(error)) failure.value = messageOf(error)
    } finally {
      isBusy.value = false
    }
  }

  return { attempt, isBusy, failure }
}

export type Settled<T> = { value: T; failure?: undefined } | { value?: undefined; failure: string }

/** For a query whose failure is shown in place, and not as a message at every reload. */
export function settle<T>(work: Promise<T>): Promise<Settled<T>> {
  return work.then(
    (value) => ({ value }),
    (error: unknown) => ({ failure: messageOf(error) })
  )
}
