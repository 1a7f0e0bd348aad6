import { defineStore } from 'pinia'
import type { PromptId } from '../../common/contracts/ids'
import type { Prompt } from '../../common/contracts/script'
import { call, type ResultOf } from '../bridge/studio'
import { notify } from '../shell/toasts'
import { useScriptStore } from './script-store'

/** Changes to the chosen script that are shown before the studio has confirmed them. */
export const useEditsStore = defineStore('script.edits', () => {
  const store = useScriptStore()
  const prompts = (): Prompt[] => store.prompts ?? []

  function showChanged(id: PromptId, change: Partial<Prompt>): void {
    store.showPrompts(prompts().map((prompt) => (prompt.id === id ? { ...prompt, ...change } : prompt)))
  }

  function mark({ id }: Prompt, unwanted: boolean): Promise<void> {
    showChanged(id, { unwanted })
    return call('script.markUnwanted', { prompts: [id], unwanted })
  }

  async function setText({ id }: Prompt, text: string): Promise<void> {
    showChanged(id, { text })
    await call('script.setText', { prompt: id, text })
  }

  /** Gives `prompt` the place that `target` has. */
  async function move(prompt: Prompt, target: Prompt): Promise<void> {
    if (prompt.id === target.id) return
    const place = prompts().findIndex(({ id }) => id === target.id)
    const order = prompts().filter(({ id }) => id !== prompt.id)
    order.splice(place, 0, prompt)
    store.showPrompts(order)
    await call('script.reorder', {
      script: prompt.script,
      order: order.map(({ id }) => id),
      moved: prompt.id
    })
  }

  async function remove({ id }: Prompt): Promise<void> {
    await call('script.removePrompts', { prompts: [id] })
    store.showPrompts(prompts().filter((prompt) => prompt.id !== id))
  }

  /** Shows the script, and says why a selection fell short. */
  function reportSelection({ script, added, ranOut }: ResultOf<'script.select'>): void {
    store.chosenId = script
    const nothing = added.length === 0 ? 'Nothing was added. ' : ''
    if (ranOut)
      notify(`${nothing}The corpus has no more suitable sentences: Details says what was left out.`, {
        tone: 'warning'
      })
    else if (nothing) notify(`${nothing}The script already has that size.`)
  }

  return { mark, setText, move, remove, reportSelection }
})
