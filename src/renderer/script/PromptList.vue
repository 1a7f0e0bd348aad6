<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import type { PromptId } from '../../common/contracts/ids'
import { searchMatcher } from '../../common/search'
import { listStep, within } from '../components/list-steps'
import LoadingState from '../components/LoadingState.vue'
import VirtualList from '../components/VirtualList.vue'
import { keyName, useKeyHelp } from '../shell/keys'
import { useEditsStore } from './edits-store'
import PromptRow from './PromptRow.vue'
import { useScriptStore } from './script-store'

const { search, showsUnwanted } = defineProps<{ search: string; showsUnwanted: boolean }>()
const store = useScriptStore()
const edits = useEditsStore()
const list = useTemplateRef('list')
const frame = useTemplateRef('frame')
/** The row whose controls Tab reaches. The arrow keys reach the others. */
const current = ref(0)
const editedId = ref<PromptId>()
const dragged = ref<number>()

const rows = computed(() => {
  const matches = searchMatcher(search)
  return (store.prompts ?? []).filter(
    ({ name, text, unwanted }) => (showsUnwanted || !unwanted) && matches(`${name} ${text}`)
  )
})

/** How many diphones each wanted prompt adds to those before it. */
const gains = computed(() => {
  const { order = [], diphones = [] } = store.coverage?.curve ?? {}
  return new Map(order.map((id, at) => [id, diphones[at + 1] - diphones[at]]))
})

async function focusRow(index: number): Promise<void> {
  current.value = within(index, rows.value.length)
  await nextTick()
  list.value?.scrollToIndex(current.value)
  // A row that was out of view is drawn only after the scrolling has been seen.
  for (let frames = 0; frames < 10; frames++) {
    const box = frame.value?.querySelector<HTMLElement>(`[data-index="${current.value}"] [type=checkbox]`)
    if (box) return box.focus({ preventScroll: true })
    await new Promise(requestAnimationFrame)
  }
}

async function move(from: number, to: number): Promise<void> {
  await Promise.all([edits.move(rows.value[from], rows.value[within(to, rows.value.length)]), focusRow(to)])
}

async function mark(index: number, unwanted: boolean): Promise<void> {
  await Promise.all([edits.mark(rows.value[index], unwanted), focusRow(index)])
}

async function remove(index: number): Promise<void> {
  await edits.remove(rows.value[index])
  await focusRow(index)
}

async function endEdit(index: number, text: string | undefined, keepsFocus: boolean): Promise<void> {
  const prompt = store.prompts?.find(({ id }) => id === editedId.value)
  editedId.value = undefined
  await Promise.all([
    prompt && text?.trim() && text !== prompt.text && edits.setText(prompt, text),
    keepsFocus && focusRow(index)
  ])
}

function actionFor(event: KeyboardEvent, index: number): (() => unknown) | undefined {
  const { altKey, target } = event
  const key = keyName(event)
  const step = listStep(key)
  if (step) return () => (altKey ? move(index, index + step) : focusRow(index + step))
  if (key === 'F2' || (key === 'Enter' && !(target as Element).closest('button')))
    return () => (editedId.value = rows.value[index].id)
  if (key === 'Delete') return () => remove(index)
  if (key === 'u') return () => mark(index, !rows.value[index].unwanted)
  return undefined
}

function handleKey(event: KeyboardEvent): unknown {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || editedId.value) return
  const action = actionFor(event, within(current.value, rows.value.length))
  if (action) event.preventDefault()
  return action?.()
}

useKeyHelp('Script', () => [
  { keys: ['↑', '↓'], does: 'Go to another prompt' },
  { keys: ['Space', 'U'], does: 'Tick or untick as unwanted' },
  { keys: ['Enter', 'F2'], does: 'Edit the text' },
  { keys: ['Alt+↑', 'Alt+↓'], does: 'Move the prompt' },
  { keys: ['Delete'], does: 'Remove the prompt' }
])
</script>

<template>
  <div ref="frame" class="panel frame">
    <div class="heads muted" aria-hidden="true">
      <span class="grow">Prompt</span><span class="gain">New diphones</span><span>Unwanted</span>
    </div>
    <VirtualList
      v-if="rows.length > 0"
      ref="list"
      v-slot="{ index }"
      label="Prompts"
      :count="rows.length"
      :row-height-px="41"
      measured
      @keydown="handleKey"
    >
      <PromptRow
        :prompt="rows[index]"
        :gain="gains.get(rows[index].id)"
        :is-recorded="store.recorded?.has(rows[index].id) ?? false"
        :is-current="index === within(current, rows.length)"
        :is-edited="rows[index].id === editedId"
        :drop-side="
          dragged === undefined || dragged === index ? undefined : dragged < index ? 'after' : 'before'
        "
        @focusin="current = index"
        @mark="mark(index, $event)"
        @edit="editedId = rows[index].id"
        @end-edit="(text, keepsFocus) => endEdit(index, text, keepsFocus)"
        @move="move(index, index + $event)"
        @remove="remove(index)"
        @dragstart="dragged = index"
        @dragend="dragged = undefined"
        @dropped="move(dragged!, index)"
      />
    </VirtualList>
    <p v-else-if="store.prompts" class="none muted" role="status">
      {{
        store.prompts.length > 0
          ? 'No prompt matches.'
          : 'This script has no prompts. Extend it, or write one.'
      }}
    </p>
    <LoadingState v-else label="Listing the prompts" />
  </div>
</template>

<style scoped>
.frame {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  margin-top: calc(-1 * var(--space-1));
  overflow: hidden;
}

.heads {
  display: flex;
  gap: var(--space-4);
  padding: 6px var(--space-5) 6px 28px;
  border-bottom: 1px solid var(--line);
  font-size: var(--text-xs);
}

.none {
  margin: auto;
}
</style>
