import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { countOf } from '../../common/format'
import { describeImport } from '../../common/contracts/take-import'
import { call, host, type ResultOf } from '../bridge/studio'
import { useAppStore } from '../shell/app-store'
import { notify } from '../shell/toasts'
import { useReviewList } from './list-store'

type Imported = ResultOf<'takes.import'>

/** Brings recordings in, and has takes checked. Both go on, and their report waits, while other screens are shown. */
export const useTakeImport = defineStore('review.import', () => {
  const app = useAppStore()
  const list = useReviewList()
  /** The files in the dialog, while it is open. */
  const offered = shallowRef<string[]>()
  /** The last import, if it left something out. */
  const report = shallowRef<Imported>()
  const isImporting = computed(() => app.jobOf('takes.import') !== undefined)
  const isChecking = computed(() => app.jobOf('takes.check') !== undefined)
  let earlierCheck: Promise<unknown> | undefined

  async function pickFolder(): Promise<void> {
    const folder = await host.pickFolder('Import recordings')
    if (folder) offered.value = [folder]
  }

  /** An earlier check is waited for, or both would work through the same takes. */
  function check(): Promise<string[]> {
    const checking = Promise.resolve(earlierCheck).then(() => call('takes.check'))
    earlierCheck = checking.catch(() => undefined)
    return checking
  }

  async function importOffered(names: { speaker?: string; script?: string }): Promise<void> {
    const paths = offered.value!
    offered.value = report.value = undefined
    const result = await call('takes.import', { paths, ...names })
    if (result.refused.length + result.warnings.length === 0) notify(describeImport(result).join(' '))
    else report.value = result
    list.sortAgain()
    // The words take longer to check than the sound, and the user can listen meanwhile.
    if (result.takes.length > 0) void check().then(() => list.cursorIndex <= 0 && list.sortAgain())
  }

  async function checkAll(): Promise<void> {
    const problems = await check()
    list.sortAgain()
    if (problems.length === 0) return void notify('Every take is checked.')
    notify(`${countOf(problems.length, 'take')} could not be checked. ${problems[0]}`, { tone: 'error' })
  }

  return { offered, report, isImporting, isChecking, pickFolder, importOffered, checkAll }
})
