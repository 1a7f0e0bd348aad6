import { computed, type ComputedRef, watch } from 'vue'
import type { LastRun } from '../../common/contracts/jobs'
import { useAppStore } from '../shell/app-store'
import { useQuery } from './query'
import { call, type CommandName, type InputOf, listen, type ResultOf } from './studio'

export interface LastRunView<Name extends CommandName> {
  /** That of the latest run, unless it failed, was cancelled or is still going. */
  result: ComputedRef<ResultOf<Name> | undefined>
  /** Whether the result is of other settings than those on the screen, or of the project as it was. */
  isOutdated: ComputedRef<boolean>
  isRunning: ComputedRef<boolean>
}

interface Screen<Name extends CommandName> {
  /** What the command would be given now. Undefined while that is not known. */
  request(): Partial<InputOf<Name>> | undefined
  /** Puts back what the screen does not remember by itself, after a reload or a change of screen. */
  restore(input: InputOf<Name>): unknown
  /** False for an output that is not made from the project. */
  readsProject?: boolean
  when?: () => boolean
}

function sameInput(a: unknown, b: unknown): boolean {
  const sorted = (_: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([one], [other]) => one.localeCompare(other)))
      : value
  return JSON.stringify(a, sorted) === JSON.stringify(b, sorted)
}

/** How a command with a `summary` last ended. The studio keeps that, so it outlasts the screen and the page. */
export function useLastRun<Name extends CommandName>(
  command: Name,
  { request, restore, readsProject = true, when }: Screen<Name>
): LastRunView<Name> {
  const app = useAppStore()
  const { data: run, reload } = useQuery(
    ['takes', 'script', 'language'],
    async () => (await call('jobs.lastRun', { command })) as LastRun<InputOf<Name>, ResultOf<Name>> | null,
    when
  )
  watch(run, (first) => first && restore(first.input), { once: true })
  const isRunning = computed(() => app.jobOf(command) !== undefined)
  watch(isRunning, (hasBegun) => hasBegun && run.value && (run.value = null), { flush: 'sync' })
  listen('jobEnded', (ending) => ending.command === command && reload())

  return {
    result: computed(() => (isRunning.value ? undefined : run.value?.result)),
    isOutdated: computed(() => {
      const [last, now] = [run.value, request()]
      return (
        !!last && ((readsProject && last.isOutdated) || (now !== undefined && !sameInput(now, last.input)))
      )
    }),
    isRunning
  }
}
