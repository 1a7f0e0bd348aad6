import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { countOf } from '../../common/format'
import type { PromptId, ScriptId, SentenceId } from '../../common/contracts/ids'
import type { Prompt } from '../../common/contracts/script'
import { call, type ResultOf } from '../bridge/studio'
import { notify } from '../shell/toasts'
import { useScriptStore } from './script-store'

interface Step {
  /** Completes "Undo …". */
  label: string
  undo(): Promise<unknown>
  redo(): Promise<unknown>
}

const stepsKept = 50

/** Changes to the chosen script. Each is saved at once, and can be undone. */
export const useEditsStore = defineStore('script.edits', () => {
  const store = useScriptStore()
  const done = shallowRef<Step[]>([])
  const undone = shallowRef<Step[]>([])
  const prompts = (): Prompt[] => store.prompts ?? []
  const script = (): ScriptId => store.script!.id

  watch(
    () => store.script?.id,
    () => (done.value = undone.value = [])
  )

  function remember(step: Step): void {
    done.value = [...done.value.slice(1 - stepsKept), step]
    undone.value = []
  }

  async function perform(step: Step): Promise<void> {
    await step.redo()
    remember(step)
  }

  /** A step that fails, as when a prompt has since been recorded, is forgotten, so that it blocks no other. */
  async function travel(from: typeof done, to: typeof done, way: 'undo' | 'redo'): Promise<void> {
    const step = from.value.at(-1)
    if (!step) return
    from.value = from.value.slice(0, -1)
    await step[way]()
    to.value = [...to.value, step]
  }

  const undo = (): Promise<void> => travel(done, undone, 'undo')
  const redo = (): Promise<void> => travel(undone, done, 'redo')

  function showChanged(id: PromptId, change: Partial<Prompt>): void {
    store.showPrompts(prompts().map((prompt) => (prompt.id === id ? { ...prompt, ...change } : prompt)))
  }

  function mark({ id, name }: Prompt, unwanted: boolean): Promise<void> {
    const set = (unwanted: boolean) => () => {
      showChanged(id, { unwanted })
      return call('script.markUnwanted', { prompts: [id], unwanted })
    }
    return perform({
      label: `${unwanted ? 'ticking' : 'unticking'} ${name}`,
      redo: set(unwanted),
      undo: set(!unwanted)
    })
  }

  async function setText({ id, name, text: before }: Prompt, after: string): Promise<void> {
    if (after.trim() === before) return
    const set = (text: string) => () => {
      showChanged(id, { text })
      return call('script.setText', { prompt: id, text })
    }
    await perform({ label: `editing ${name}`, redo: set(after), undo: set(before) })
  }

  function ordering(order: Prompt[]): () => Promise<void> {
    const ids = order.map(({ id }) => id)
    return () => {
      const byId = new Map(prompts().map((prompt) => [prompt.id, prompt]))
      store.showPrompts(ids.flatMap((id) => byId.get(id) ?? []))
      return call('script.reorder', { script: script(), order: ids })
    }
  }

  /** Gives `prompt` the place that `target` has. */
  async function move(prompt: Prompt, target: Prompt): Promise<void> {
    if (prompt.id === target.id) return
    const before = prompts()
    const after = before.filter(({ id }) => id !== prompt.id)
    after.splice(
      before.findIndex(({ id }) => id === target.id),
      0,
      prompt
    )
    await perform({ label: `moving ${prompt.name}`, redo: ordering(after), undo: ordering(before) })
  }

  function sortByValue(): Promise<void> {
    const redo = (): Promise<void> => call('script.sortByValue', { script: script() })
    return perform({ label: 'sorting', redo, undo: ordering(prompts()) })
  }

  function removal(ids: PromptId[]): { take(): Promise<void>; putBack(): Promise<void> } {
    let number = 0
    return {
      take: async () => void (number = await call('script.removePrompts', { prompts: ids })),
      putBack: () => call('script.undoRemoval', { removal: number })
    }
  }

  async function remove({ id, name }: Prompt): Promise<void> {
    const { take, putBack } = removal([id])
    const step = { label: `removing ${name}`, redo: take, undo: putBack }
    await perform(step)
    notify(`Removed ${name}.`, { action: { label: 'Undo', run: () => done.value.at(-1) === step && undo() } })
  }

  function rememberAdded(ids: PromptId[]): void {
    const { take, putBack } = removal(ids)
    if (ids.length > 0)
      remember({ label: `adding ${countOf(ids.length, 'prompt')}`, redo: putBack, undo: take })
  }

  async function addText(text: string): Promise<void> {
    rememberAdded((await call('script.addPrompts', { script: script(), texts: [text] })).map(({ id }) => id))
  }

  async function addSentence(sentence: SentenceId): Promise<void> {
    const { added } = await call('script.addSentences', { script: script(), sentences: [sentence] })
    rememberAdded(added.map(({ id }) => id))
  }

  /** Says how a selection went, and makes it undoable if it extended the script that is shown. */
  function reportSelection({ script, added, ranOut }: ResultOf<'script.select'>, isNew = false): void {
    if (!isNew && script === store.script?.id) rememberAdded(added)
    store.chosenId = script
    const count =
      added.length > 0
        ? `${isNew ? 'Selected' : 'Added'} ${countOf(added.length, 'prompt')}.`
        : 'Nothing was added.'
    if (ranOut)
      notify(`${count} The corpus has no more suitable sentences: Details says what was left out.`, {
        tone: 'warning'
      })
    else notify(added.length > 0 ? count : `${count} The script already has that size.`)
  }

  return {
    undoLabel: computed(() => done.value.at(-1)?.label),
    redoLabel: computed(() => undone.value.at(-1)?.label),
    undo,
    redo,
    mark,
    setText,
    move,
    sortByValue,
    remove,
    addText,
    addSentence,
    reportSelection
  }
})
