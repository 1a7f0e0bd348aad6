import { defineStore } from 'pinia'
import { computed, ref, shallowRef, type WritableComputedRef } from 'vue'
import type { JobState } from '../../common/contracts/events'
import { call, listen, type ResultOf } from '../bridge/studio'

/** What outlives a project: the person's preferences, and the long work under way. */
export const useAppStore = defineStore('shell.app', () => {
  const info = shallowRef<ResultOf<'app.info'>>()
  const preferences = ref<Record<string, unknown>>({})
  const jobs = shallowRef<JobState[]>([])
  const isDisconnected = ref(false)

  listen('jobs', (current) => (jobs.value = current))
  /** Changes on their way to the studio. Their echoes are older than what is shown, and are passed over. */
  let unconfirmed = 0
  listen('preference', ({ key, value }) => unconfirmed === 0 && (preferences.value[key] = value))
  listen('disconnected', () => (isDisconnected.value = true))

  async function load(): Promise<void> {
    info.value = await call('app.info')
    preferences.value = info.value.preferences
    jobs.value = info.value.jobs
  }

  async function setPreference(key: string, value: never): Promise<void> {
    preferences.value[key] = value
    unconfirmed++
    await call('app.setPreference', { key, value }).finally(() => unconfirmed--)
  }

  /** The job of this command, while it runs. */
  function jobOf(command: string): JobState | undefined {
    return jobs.value.find((job) => job.command === command)
  }

  return { info, preferences, jobs, isDisconnected, load, setPreference, jobOf }
})

/** A value stored as JSON. One of another type than `fallback` is ignored, and an object's missing fields are filled in. */
export function storedValue<T>(
  read: () => unknown,
  write: (value: never) => void,
  fallback: T
): WritableComputedRef<T> {
  return computed({
    get() {
      const stored = read()
      if (stored === undefined || stored === null) return fallback
      if (fallback === undefined || fallback === null) return stored as T
      if (typeof stored !== typeof fallback || Array.isArray(stored) !== Array.isArray(fallback))
        return fallback
      return (typeof stored === 'object' && !Array.isArray(stored) ? { ...fallback, ...stored } : stored) as T
    },
    set: (value) => write(JSON.parse(JSON.stringify(value ?? null)) as never)
  })
}

/** A value that this person keeps in every project and window. Assign to it whole to save it. */
export function usePreference<T>(key: string, fallback: T): WritableComputedRef<T> {
  const app = useAppStore()
  return storedValue(
    () => app.preferences[key],
    (value) => void app.setPreference(key, value),
    fallback
  )
}
