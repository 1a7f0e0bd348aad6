<script setup lang="ts">
import { computed, ref } from 'vue'
import { type Phone, phoneDescription } from '../../common/phones'
import { BOUNDARY, PRIMARY, SECONDARY } from '../../common/transcription'

/** The symbols of a transcription, as buttons. It is one stop for Tab, and the arrow keys move within it. */
const { phones } = defineProps<{ phones: Phone[]; disabled: boolean }>()
const emit = defineEmits<{ insert: [symbol: string] }>()
const current = ref(0)

const keys = computed(() => {
  const ofKind = (kind: Phone['kind']): { name: string; meaning: string }[] =>
    phones
      .filter((phone) => phone.kind === kind)
      .map((phone) => ({ name: phone.name, meaning: phoneDescription(phone) }))
  const marks = [
    { name: PRIMARY, meaning: 'primary stress' },
    { name: SECONDARY, meaning: 'secondary stress' },
    { name: BOUNDARY, meaning: 'syllable boundary' }
  ]
  const groups = [marks, ofKind('vowel'), ofKind('consonant'), ofKind('tone')]
  return groups.flatMap((group) =>
    group.map((key, index) => ({ ...key, endsGroup: index === group.length - 1 }))
  )
})

function move(event: KeyboardEvent, step: number): void {
  current.value = (current.value + step + keys.value.length) % keys.value.length
  ;(event.currentTarget as HTMLElement).querySelectorAll('button')[current.value].focus()
}
</script>

<template>
  <div
    class="palette"
    role="toolbar"
    aria-label="Phones and marks"
    dir="ltr"
    @keydown.left.prevent="move($event, -1)"
    @keydown.right.prevent="move($event, 1)"
  >
    <button
      v-for="({ name, meaning, endsGroup }, index) in keys"
      :key="name"
      type="button"
      :class="{ 'ends-group': endsGroup }"
      :title="meaning"
      :aria-label="`${name} ${meaning}`"
      :aria-disabled="disabled"
      :tabindex="index === Math.min(current, keys.length - 1) ? 0 : -1"
      @mousedown.prevent
      @click="disabled || emit('insert', name)"
    >
      {{ name }}
    </button>
  </div>
</template>

<style scoped>
.palette {
  display: flex;
  flex-wrap: wrap;
  gap: 3px;
  max-height: 88px;
  padding: 2px;
  overflow-y: auto;
}

button {
  min-width: 26px;
  height: 26px;
  padding: 0 5px;
  border: 1px solid var(--line);
  border-radius: var(--radius-sm);
  background: var(--surface);
  cursor: pointer;
}

button:hover {
  border-color: var(--accent);
}

button[aria-disabled='true'] {
  border-color: var(--line);
  color: var(--text-muted);
  cursor: default;
}

.ends-group {
  margin-inline-end: var(--space-3);
}
</style>
