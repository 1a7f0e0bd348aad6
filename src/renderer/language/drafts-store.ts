import { defineStore } from 'pinia'
import { onScopeDispose, reactive, watch } from 'vue'
import { useViewSetting } from '../shell/project-store'

const saveAfterMs = 500

/** Transcriptions that have been typed and not confirmed, by word. They stay with the project until they are. */
export const useTranscriptionDrafts = defineStore('language.drafts', () => {
  const stored = useViewSetting<[word: string, text: string][]>('language.drafts', [])
  const drafts = reactive(new Map(stored.value))
  let timer: ReturnType<typeof setTimeout> | undefined

  function save(): void {
    clearTimeout(timer)
    if (JSON.stringify([...drafts]) !== JSON.stringify(stored.value)) stored.value = [...drafts]
  }

  watch(drafts, () => {
    clearTimeout(timer)
    timer = setTimeout(save, saveAfterMs)
  })
  onScopeDispose(() => clearTimeout(timer))
  return { drafts, save }
})
