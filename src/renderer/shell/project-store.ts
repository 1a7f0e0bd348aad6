import { defineStore, type PiniaPluginContext, type StoreGeneric } from 'pinia'
import { computed, nextTick, ref, shallowRef, type WritableComputedRef } from 'vue'
import type { ProjectInfo } from '../../common/contracts/project'
import { call, listen } from '../bridge/studio'
import { storedValue } from './app-store'
import { leaveProject } from './toasts'

const stageStores = new Map<StoreGeneric, PiniaPluginContext['pinia']>()

/** A Pinia plugin. Every store but the shell's belongs to one project, and starts afresh for the next. */
export function scopeStoresToProject({ store, pinia }: PiniaPluginContext): void {
  if (!store.$id.startsWith('shell.')) stageStores.set(store, pinia)
}

function endStageStores(): void {
  for (const [store, pinia] of stageStores) {
    store.$dispose()
    delete pinia.state.value[store.$id]
  }
  stageStores.clear()
}

export const useProjectStore = defineStore('shell.project', () => {
  const project = shallowRef<ProjectInfo>()
  /** Where the user was in this project, and what they last chose on each screen. */
  const view = ref<Record<string, unknown>>({})
  /** True while the screens are taken down between two projects. */
  const isSwitching = ref(true)
  const language = computed(() => project.value?.language ?? 'und')
  let turn = Promise.resolve()

  async function catchUp(): Promise<void> {
    const current = (await call('project.current')) ?? undefined
    if (current?.folder !== project.value?.folder) {
      isSwitching.value = true
      await nextTick()
      endStageStores()
      view.value = current ? await call('view.read') : {}
    }
    project.value = current
    isSwitching.value = false
  }

  /** Follows the studio to whichever project it has open now. */
  function refresh(): Promise<void> {
    return (turn = turn.then(catchUp, catchUp))
  }

  listen('changed', (topics) => topics.includes('project') && void refresh())
  listen('projectLeft', leaveProject)
  return { project, view, isSwitching, language, refresh }
})

/** A choice on a screen that is kept with the project, such as the script being shown. Assign to it whole to save it. */
export function useViewSetting<T>(key: string, fallback: T): WritableComputedRef<T> {
  const store = useProjectStore()
  return storedValue(
    () => store.view[key],
    (value) => {
      store.view[key] = value
      if (store.project && !store.isSwitching) void call('view.write', { key, value })
    },
    fallback
  )
}
