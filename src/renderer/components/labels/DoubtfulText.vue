<script setup lang="ts">
import { computed } from 'vue'
import type { TextSpan } from '../../../common/contracts/labels'

/** A text with some words underlined. It goes in the slot of `SpokenText`. `doubtful` is in the order of the text. */
const { text, doubtful = [] } = defineProps<{ text: string; doubtful?: readonly TextSpan[] }>()

const parts = computed(() => {
  const parts: { text: string; isDoubtful: boolean }[] = []
  let end = 0
  for (const { from, to } of doubtful) {
    parts.push({ text: text.slice(end, from), isDoubtful: false })
    parts.push({ text: text.slice(Math.max(from, end), to), isDoubtful: true })
    end = Math.max(end, to)
  }
  return [...parts, { text: text.slice(end), isDoubtful: false }].filter((part) => part.text !== '')
})
</script>

<template>
  <template v-for="(part, index) in parts" :key="index">
    <mark v-if="part.isDoubtful" title="This may have been misread">{{ part.text }}</mark>
    <template v-else>{{ part.text }}</template>
  </template>
</template>

<style scoped>
/* The tint is clear, or it would cover the underline of the line above. */
mark {
  border-radius: var(--radius-sm);
  background: color-mix(in srgb, var(--warning) 16%, transparent);
  color: inherit;
  text-decoration: underline wavy var(--warning);
  text-decoration-skip-ink: none;
  text-decoration-thickness: max(1.5px, 0.05em);
  text-underline-offset: 0.22em;
}
</style>
