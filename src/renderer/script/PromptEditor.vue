<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue'
import { directionOf } from '../../common/direction'
import { maxPromptLength, type Prompt } from '../../common/contracts/script'
import { useProjectStore } from '../shell/project-store'

/** Enter, or leaving the field, ends with the new text. Esc ends with none. */
const { prompt } = defineProps<{ prompt: Prompt; isRecorded: boolean }>()
const emit = defineEmits<{ end: [text: string | undefined, keepsFocus: boolean] }>()
const project = useProjectStore()
const field = useTemplateRef('field')
const text = ref(prompt.text)
let hasEnded = false

function end(result: string | undefined, keepsFocus: boolean): void {
  if (!hasEnded) emit('end', result, keepsFocus)
  hasEnded = true
}

function handleKey(event: KeyboardEvent): void {
  // While an input method is composing, Enter and Esc belong to it.
  if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return
  event.preventDefault()
  end(event.key === 'Enter' ? text.value : undefined, true)
}

onMounted(() => field.value?.focus())
// The list drops a row that is scrolled out of view.
onBeforeUnmount(() => end(text.value, false))
</script>

<template>
  <div class="editor">
    <textarea
      ref="field"
      v-model="text"
      rows="2"
      :aria-label="`Text of ${prompt.name}`"
      :lang="project.language"
      :dir="directionOf(prompt.text)"
      :maxlength="maxPromptLength"
      @keydown="handleKey"
      @blur="end(text, false)"
    />
    <p class="muted small">
      Enter saves, Esc cancels.
      <template v-if="isRecorded">Its takes keep the text that they were read from.</template>
    </p>
  </div>
</template>

<style scoped>
.editor {
  padding-block: var(--space-2);
}

textarea {
  display: block;
  width: 100%;
  margin-bottom: var(--space-1);
}
</style>
