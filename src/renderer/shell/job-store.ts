import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import type { JobEnding } from '../../common/contracts/jobs'
import { cancelled } from '../../common/failure'
import { askFirst, listen } from '../bridge/studio'
import { useAppStore } from './app-store'
import { useProjectStore } from './project-store'
import { isShown, router } from './router'
import { notify } from './toasts'

/** Commands that close the open project, and so cancel every job. */
const closingCommands = ['project.open', 'project.create', 'project.close', 'check.restore']

/** Sees to it that no job ends unnoticed, or is cancelled unasked. */
export const useJobStore = defineStore('shell.jobs', () => {
  const app = useAppStore()
  const projects = useProjectStore()
  /** Set while the user is asked whether to cancel the jobs. */
  const answer = shallowRef<(goesOn: boolean) => void>()
  const screens = new Map<number, unknown>()
  const screenNow = (): unknown => router.currentRoute.value.name

  listen('jobs', (jobs) => {
    for (const { id } of jobs) if (!screens.has(id)) screens.set(id, screenNow())
  })

  /** The screen that started a job shows its result, if the user is still there. */
  function report({ id, command, outcome, message, isClean, isOrphan }: JobEnding): void {
    const isAway = isOrphan || answer.value !== undefined || screens.get(id) !== screenNow()
    screens.delete(id)
    // What went wrong must be read before the project is left.
    if (outcome !== 'cancelled' && !isClean) answer.value?.(false)
    if (isShown('speaker')) return
    if (outcome === 'cancelled') notify(message)
    else if (outcome === 'failed' && isAway) notify(message, { tone: 'error', command, stays: true })
    else if (isAway)
      notify(message, { tone: isClean ? 'info' : 'warning', command, stays: isOrphan || !isClean })
  }
  listen('jobEnded', report)

  function mayCancel(input: unknown): Promise<void> | undefined {
    const open = projects.project?.folder
    if (app.jobs.length === 0 || open === undefined || Object(input).folder === open) return undefined
    answer.value?.(false)
    return new Promise((resolve, reject) => {
      answer.value = (goesOn) => {
        answer.value = undefined
        if (goesOn) resolve()
        else reject(cancelled())
      }
    })
  }
  for (const command of closingCommands) askFirst.set(command, mayCancel)
  watch(
    () => app.jobs.length,
    (count) => count === 0 && answer.value?.(true)
  )

  return { answer }
})
