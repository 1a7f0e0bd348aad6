import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import type { EditPlace, HistoryMove, HistoryState, HistoryWay } from '../../common/contracts/history'
import { call, listen } from '../bridge/studio'
import { isDialogOpen, textFields, useControlKeys } from './keys'
import { useProjectStore } from './project-store'
import { isShown } from './router'
import { dismiss, notify } from './toasts'

/** Tells a screen of each undo and redo, with what the edit was about, for as long as the caller lives. */
export function onUndoOrRedo(handle: (place: EditPlace) => unknown): void {
  listen('history', ({ moved }) => moved && moved.way !== 'do' && handle(moved.step.place ?? {}))
}

/** The window's side of the project's one history: its keys, and the message after each edit. */
export const useHistoryStore = defineStore('shell.history', () => {
  const projects = useProjectStore()
  const next = shallowRef<HistoryState>({})
  /** Only the latest edit has a message, so that there is no doubt about what Undo means. */
  let toast: number | undefined

  async function travel(way: HistoryWay, step?: number): Promise<void> {
    if (!projects.project || isShown('speaker')) return
    if (!(await call(`history.${way}`, { step }))) notify(`There is nothing to ${way}.`)
  }

  function report({ way, step, message }: HistoryMove): void {
    dismiss(toast)
    if (message === undefined || isShown('speaker')) return
    const [label, back] = way === 'undo' ? (['Redo', 'redo'] as const) : (['Undo', 'undo'] as const)
    toast = notify(message, { action: { label, run: () => travel(back, step.id) } })
  }

  /** The Edit menu serves text fields too, and does nothing behind a dialog. */
  async function followMenu(way: HistoryWay): Promise<void> {
    if (document.activeElement?.matches(textFields)) document.execCommand(way)
    else if (!isDialogOpen()) await travel(way)
  }

  const undo = (): Promise<void> => travel('undo')
  const redo = (): Promise<void> => travel('redo')
  useControlKeys({ z: undo, y: redo, 'shift+z': redo })

  listen('history', ({ moved, ...state }) => {
    next.value = state
    if (moved) report(moved)
  })
  watch(
    () => projects.project?.folder,
    async (folder) => {
      dismiss(toast)
      next.value = {}
      if (folder) next.value = await call('history.state')
    },
    { immediate: true }
  )

  return { next, undo, redo, followMenu }
})
