import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import type { ImportReport } from '../../common/contracts/language'
import { useQuery } from '../bridge/query'
import { call, type CommandName, host, type InputOf } from '../bridge/studio'
import { useAppStore } from '../shell/app-store'
import { onUndoOrRedo } from '../shell/history-store'
import { isShown } from '../shell/router'
import { useProjectStore } from '../shell/project-store'
import { notify } from '../shell/toasts'

/** The commands that can take long. One runs at a time. */
export const languageJobs: CommandName[] = [
  'language.train',
  'language.useRules',
  'language.savePhones',
  'language.importPhones',
  'language.resetPhones',
  'language.importPack',
  'language.exportPack',
  'language.refresh',
  'language.undo',
  'history.undo',
  'history.redo',
  'lexicon.import',
  'lexicon.export',
  'lexicon.clear'
]

export const useLanguageStore = defineStore('language', () => {
  const app = useAppStore()
  const project = useProjectStore()
  const overview = useQuery(
    ['language', 'corpus'],
    () => call('language.overview'),
    () => isShown('language')
  ).data
  /** Counts the larger changes. Lists follow those, but stay as they are while single words are confirmed. */
  const edition = ref(0)
  /** Of the last import, while it has something to say. */
  const report = shallowRef<ImportReport>()
  const isBusy = computed(() => languageJobs.some((command) => app.jobOf(command)))
  const locale = computed(() => project.language.replaceAll('-', '_'))

  async function change<T>(work: Promise<T>): Promise<T> {
    const result = await work
    edition.value++
    return result
  }

  onUndoOrRedo(() => {
    report.value = undefined
    edition.value++
  })

  async function importing(work: Promise<ImportReport>): Promise<void> {
    const done = await change(work)
    report.value = done.badLineCount + done.notes.length > 0 ? done : undefined
  }

  async function importLexicon(file: string, adoptPhones = false): Promise<void> {
    try {
      await importing(call('lexicon.import', { file, adoptPhones }))
    } catch (error) {
      if (!(error instanceof UserError) || error.code !== 'other-phones' || adoptPhones) throw error
      notify(error.message, {
        tone: 'error',
        command: 'lexicon.import',
        action: { label: 'Take its phones', run: () => importLexicon(file, true) }
      })
    }
  }

  async function exportPack(): Promise<void> {
    const saved = await host.saveFile(
      'Export a MaryTTS language pack',
      `marytts-lang-${locale.value}.zip`,
      (out) => call('language.exportPack', { out })
    )
    if (saved) notify(`Exported a language pack with ${countOf(saved.result.words, 'word')}.`)
  }

  async function exportPhones(): Promise<void> {
    const saved = await host.saveFile('Export the phone set', `allophones.${locale.value}.xml`, (file) =>
      call('language.exportPhones', { file })
    )
    if (saved) notify('Exported the phone set.')
  }

  return {
    overview,
    edition,
    report,
    isBusy,
    locale,
    train: () => change(call('language.train')),
    exportPack,
    exportPhones,
    importLexicon,
    importPack: (paths: string[]) => importing(call('language.importPack', { paths })),
    importPhones: (file: string) => change(call('language.importPhones', { file })),
    savePhones: (edit: InputOf<'language.savePhones'>) => change(call('language.savePhones', edit)),
    resetPhones: () => change(call('language.resetPhones')),
    clearLexicon: () => change(call('lexicon.clear')),
    useRules: (isUsed: boolean) => change(call('language.useRules', { isUsed }))
  }
})
