import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { countOf } from '../../../common/format'
import { useQuery } from '../../bridge/query'
import { call, host } from '../../bridge/studio'
import { useAppStore, usePreference } from '../../shell/app-store'
import { useProjectStore } from '../../shell/project-store'
import { notify } from '../../shell/toasts'
import { useAttempt } from '../attempt'

/** The recogniser of the open project: its offer, its download, and the check of earlier takes that follows. */
export const useRecogniser = defineStore('recogniser', () => {
  const app = useAppStore()
  const projects = useProjectStore()
  const { data: status, reload } = useQuery(['models'], () => call('models.status'))
  const { attempt, failure } = useAttempt()
  /** The models that have been offered, and taken or declined. */
  const answered = usePreference<string[]>('recogniser.answered', [])
  const isBusy = computed(() => !!(app.jobOf('models.get') ?? app.jobOf('models.add')))
  const lacksOffer = computed(
    () =>
      !!status.value &&
      !status.value.installed.some(({ name, problem }) => name === status.value!.offer.name && !problem)
  )
  const isOffered = computed(
    () => !!status.value && !status.value.inUse && !answered.value.includes(status.value.offer.name)
  )
  /** A check that was cancelled, or that met a take that cannot be heard, is not started again by itself. */
  const caughtUpWith = ref<string>()

  function answer(): void {
    failure.value = undefined
    answered.value = [...new Set([...answered.value, status.value!.offer.name])]
  }

  /** Has the recogniser hear the takes that were checked before it came. */
  async function catchUp(): Promise<void> {
    const { inUse, isBehind } = await call('models.status')
    if (!inUse || !isBehind || caughtUpWith.value === inUse || app.jobOf('takes.check')) return
    caughtUpWith.value = inUse
    const problems = await call('takes.check')
    if (problems.length > 0)
      notify(`${countOf(problems.length, 'take')} could not be checked. ${problems[0]}`, { tone: 'error' })
  }

  function install(work: (language: string) => Promise<unknown>): Promise<void> {
    return attempt(async () => {
      await work(projects.project!.language)
      answer()
      notify('The recogniser is installed, and hears every take from now on.')
      caughtUpWith.value = undefined
      call('labels.warmUp').catch(() => undefined)
      void catchUp()
    })
  }

  async function addFolder(): Promise<void> {
    const folder = await host.pickFolder('Add a Whisper model')
    if (folder) await install((language) => call('models.add', { folder, language }))
  }

  return {
    status,
    failure,
    isBusy,
    isOffered,
    lacksOffer,
    reload,
    answer,
    catchUp,
    addFolder,
    download: () => install((language) => call('models.get', { language })),
    remove: (name: string) => attempt(() => call('models.remove', { name }))
  }
})
