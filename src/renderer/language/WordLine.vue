<script setup lang="ts">
import { CircleAlert, Pencil, Undo2 } from '@lucide/vue'
import { useTemplateRef, watch } from 'vue'
import { formatCount } from '../../common/format'
import type { WordRow } from '../../common/contracts/language'
import AppButton from '../components/AppButton.vue'
import SpokenText from '../components/SpokenText.vue'
import StatusBadge from '../components/StatusBadge.vue'
import { useHistoryStore } from '../shell/history-store'
import { keyName } from '../shell/keys'
import SourceBadge from './SourceBadge.vue'

const { text, isEdited } = defineProps<{
  word: string
  count: number
  /** Neither the text nor the lexicon has it. */
  isNew: boolean
  row?: WordRow
  text: string
  isEdited: boolean
  /** The palette and the sound tools act on it. */
  isCurrent: boolean
  fault?: string
  /** The id of the line that says what is wrong. */
  faultId: string
}>()
const emit = defineEmits<{
  type: [text: string]
  confirm: []
  revert: []
  withdraw: []
  move: [step: number]
  tick: [isFunction: boolean]
}>()
const input = useTemplateRef('input')
const history = useHistoryStore()

// Typing replaces a suggestion, also one that arrives after the field got the focus.
watch(
  () => text,
  () => !isEdited && document.activeElement === input.value && input.value?.select(),
  { flush: 'post' }
)

const isUndoKey = (event: KeyboardEvent): boolean =>
  (event.ctrlKey || event.metaKey) && keyName(event) === 'z'

function onKey(event: KeyboardEvent): void {
  if (event.isComposing) return
  if (event.key === 'Enter') emit('confirm')
  else if (event.key === 'ArrowDown') emit('move', 1)
  else if (event.key === 'ArrowUp') emit('move', -1)
  else if (event.key === 'Escape' && isEdited) emit('revert')
  // A field with nothing typed in it has nothing of its own to undo.
  else if (isUndoKey(event) && !isEdited) void (event.shiftKey ? history.redo() : history.undo())
  else return
  event.preventDefault()
}
</script>

<template>
  <div :class="['word-columns line', { current: isCurrent }]">
    <span class="truncate"><SpokenText :text="word" :title="word" /></span>
    <span class="count muted small">{{ isNew ? 'new' : count > 0 ? formatCount(count) : '–' }}</span>
    <input
      ref="input"
      class="transcription"
      dir="ltr"
      spellcheck="false"
      autocomplete="off"
      autocapitalize="off"
      maxlength="600"
      :value="text"
      :placeholder="row ? undefined : '…'"
      :aria-label="`Transcription of ${word}`"
      :aria-invalid="fault !== undefined"
      :aria-describedby="fault && faultId"
      @input="emit('type', ($event.target as HTMLInputElement).value)"
      @keydown="onKey"
    />
    <span>
      <StatusBadge v-if="fault" tone="error" :icon="CircleAlert">Check symbols</StatusBadge>
      <StatusBadge v-else-if="isEdited" tone="warning" :icon="Pencil">Not confirmed</StatusBadge>
      <span
        v-else-if="row?.follows"
        class="follows muted small truncate"
        :title="`It follows “${row.follows}”`"
      >
        As in <SpokenText :text="row.follows" />
      </span>
      <SourceBadge v-else-if="row" :source="row.source" :problem="row.problem" :certainty="row.certainty" />
    </span>
    <input
      type="checkbox"
      :checked="row?.isFunction"
      :aria-label="`${word} is a function word`"
      @change="emit('tick', ($event.target as HTMLInputElement).checked)"
    />
    <AppButton
      v-if="(row?.source === 'confirmed' && !row.follows) || row?.misfit"
      variant="ghost"
      size="small"
      :icon="Undo2"
      :label="`Withdraw the transcription of ${word}`"
      @click="emit('withdraw')"
    />
  </div>
</template>

<style scoped>
.follows {
  display: block;
}

.line {
  border-bottom: 1px solid var(--line);
}

.current {
  background: var(--accent-tint);
}

.count {
  text-align: end;
}

.transcription {
  height: 28px;
  word-spacing: 2px;
}

.transcription:not(:focus, :hover, [aria-invalid='true']) {
  border-color: var(--line);
  background: none;
}

[type='checkbox'] {
  justify-self: center;
}
</style>
