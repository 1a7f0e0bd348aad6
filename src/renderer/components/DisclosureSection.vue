<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'

/** Options that a beginner need not meet. */
defineProps<{ title: string; summary?: string }>()
</script>

<template>
  <details>
    <summary>
      <ChevronRight :size="16" />{{ title }}
      <span v-if="summary" class="gist muted small truncate">{{ summary }}</span>
    </summary>
    <div class="content stack"><slot /></div>
  </details>
</template>

<style scoped>
summary {
  display: flex;
  align-items: center;
  gap: 6px;
  min-height: 28px;
  border-radius: var(--radius-sm);
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}

summary > svg {
  color: var(--text-muted);
  transition: rotate 0.1s;
}

details[open] > summary > svg {
  rotate: 90deg;
}

.gist {
  font-weight: 400;
}

.content {
  padding-top: var(--space-2);
}
</style>
