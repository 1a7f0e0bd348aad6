<script setup lang="ts">
import { computed } from 'vue'

/** An id or a file name. Those of one list differ at their end, so where room is short its middle gives way. */
const { name } = defineProps<{ name: string }>()

const keptEnd = /[-_/\\ ].{1,13}$/u
const parts = computed(() => {
  const cut = keptEnd.exec(name)?.index || name.length
  return { start: name.slice(0, cut), end: name.slice(cut) }
})
</script>

<template>
  <span class="id-label" dir="auto" :title="name"
    ><span class="start">{{ parts.start }}</span
    ><span class="end">{{ parts.end }}</span></span
  >
</template>

<style scoped>
.id-label {
  display: inline-flex;
  min-width: 0;
  max-width: 100%;
  overflow: hidden;
  white-space: pre;
}

.start {
  overflow: hidden;
  text-overflow: ellipsis;
}

.end {
  flex: none;
}
</style>
