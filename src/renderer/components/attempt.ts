import { type Ref, ref } from 'vue'
import { isCancelled } from '../../common/failure'
import { messageOf } from '../shell/toasts'

export interface Attempt {
  /** Runs `work`. Its failure is kept to be shown in place, as a modal dialog would hide a toast. */
  attempt(work: () => unknown): Promise<void>
  isBusy: Ref<boolean>
  failure: Ref<string | undefined>
}

export function useAttempt(): Attempt {
  const isBusy = ref(false)
  const failure = ref<string>()

  async function attempt(work: () => unknown): Promise<void> {
    isBusy.value = true
    failure.value = undefined
    try {
      await work()
    } catch (error) {
      if (!isCancelled(error)) failure.value = messageOf(error)
    } finally {
      isBusy.value = false
    }
  }

  return { attempt, isBusy, failure }
}
