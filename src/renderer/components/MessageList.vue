<script setup lang="ts">
import { computed } from 'vue'
import { formatCount } from '../../common/format'

/** The causes for which parts of a batch were refused. */
const { messages, total } = defineProps<{
  label: string
  messages: string[]
  /** How many there were, if `messages` holds only the first. */
  total?: number
  /** A few lines with no frame, for use inside a notice. */
  compact?: boolean
}>()
const maxShown = 500
const shown = computed(() => messages.slice(0, maxShown))
const more = computed(() => (total ?? messages.length) - shown.value.length)
</script>

<template>
  <ul :class="['bare-list small', compact ? 'compact' : 'framed']" tabindex="0" :aria-label="label">
    <li v-for="(message, index) in shown" :key="index">{{ message }}</li>
    <li v-if="more > 0" class="muted">And {{ formatCount(more) }} more.</li>
  </ul>
</template>

<style scoped>
ul {
  overflow: auto;
  overflow-wrap: anywhere;
}

.compact {
  max-height: 86px;
}

.framed {
  max-height: 260px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.framed li {
  padding: var(--space-2) var(--space-3);
}

.framed li + li {
  border-top: 1px solid var(--line);
}
</style>
