import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import {
  describeImport,
  type FileOptions,
  type FilePreview,
  type ImportResult,
  type Source
} from '../../common/contracts/corpus'
import { UserError } from '../../common/failure'
import { useQuery } from '../bridge/query'
import { call, pickFiles } from '../bridge/studio'
import { useAppStore } from '../shell/app-store'
import { isShown } from '../shell/router'
import { notify } from '../shell/toasts'

/** A file that is about to be added. */
export interface Draft {
  path: string
  options: FileOptions
  preview: FilePreview
}

const recountMs = 1000

function needsALook({ preview }: Draft): boolean {
  const { table, format, warnings, failure } = preview
  if (failure) return failure.code === 'unclear-encoding'
  return format === 'dump' || warnings.length > 0 || (table?.columns.length ?? 0) > 1
}

export const useCorpusStore = defineStore('corpus', () => {
  const app = useAppStore()
  const summary = useQuery(
    ['corpus', 'language'],
    () => call('corpus.summary'),
    () => isShown('corpus')
  )
  /** The files in the dialog, while it is open. */
  const drafts = shallowRef<Draft[]>()
  const isLooking = ref(false)
  /** The last import, if it has something to say that a passing message would lose. */
  const report = shallowRef<ImportResult>()
  /** Sources that are being removed. */
  const leaving = ref<number[]>([])
  const isAdding = computed(() => (app.jobOf('corpus.addFiles') ?? app.jobOf('corpus.addText')) !== undefined)

  watch(isAdding, (adding, _, onCleanup) => {
    const timer = adding ? setInterval(summary.reload, recountMs) : undefined
    onCleanup(() => clearInterval(timer))
  })

  function show(result: ImportResult, isWarned: boolean): void {
    const warnings = isWarned ? [] : result.warnings
    if (result.refused.length + warnings.length > 0) report.value = { ...result, warnings }
    else notify(describeImport(result))
  }

  async function add(files: Pick<Draft, 'path' | 'options'>[], maxSentences?: number): Promise<void> {
    drafts.value = report.value = undefined
    try {
      show(
        await call('corpus.addFiles', {
          files: files.map(({ path, options }) => ({ path, options })),
          maxSentences
        }),
        true
      )
    } catch (error) {
      if (!(error instanceof UserError) || error.code !== 'cancelled') throw error
      notify('Stopped. The sentences so far are kept; add the file again to go on.')
    }
  }

  /** Adds plain files at once, and opens the dialog for those that leave a choice. */
  async function offer(chosen: string[], { options = {}, mustAsk = false } = {}): Promise<void> {
    if (chosen.length === 0) return
    isLooking.value = true
    const found: Draft[] = []
    try {
      for (const path of await call('corpus.filesIn', { paths: chosen })) {
        found.push({ path, options, preview: await call('corpus.preview', { path, options }) })
      }
    } finally {
      isLooking.value = false
    }
    if (mustAsk || found.some(needsALook)) drafts.value = found
    else await add(found)
  }

  async function choose(settings?: { options?: FileOptions; mustAsk?: boolean }): Promise<void> {
    await offer(await pickFiles({ multiple: true }), settings)
  }

  async function revise(path: string, options: FileOptions): Promise<void> {
    const change = (revised: Partial<Draft>): void => {
      drafts.value = drafts.value?.map((draft) => (draft.path === path ? { ...draft, ...revised } : draft))
    }
    change({ options })
    change({ preview: await call('corpus.preview', { path, options }) })
  }

  async function addText(name: string, text: string): Promise<void> {
    report.value = undefined
    show(await call('corpus.addText', { name, text }), false)
  }

  async function remove({ id }: Source): Promise<void> {
    leaving.value.push(id)
    try {
      await call('corpus.removeSource', { source: id })
    } finally {
      leaving.value = leaving.value.filter((other) => other !== id)
    }
  }

  return {
    summary: summary.data,
    drafts,
    isLooking,
    isAdding,
    report,
    leaving,
    add,
    offer,
    choose,
    revise,
    addText,
    remove
  }
})
