<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import { computed } from 'vue'
import { toasts } from '../shell/toasts'

/** Holds the place of what is still being read. It shows only after a moment, so that a quick answer does not flicker. */
defineProps<{ label: string }>()

/** Beside the error of a command, it would promise an answer that is probably not coming. */
const hasFailed = computed(() => toasts.some(({ command }) => command !== undefined))
</script>

<template>
  <p v-if="!hasFailed" class="loading muted" role="status">
    <LoaderCircle :size="18" class="spin" />{{ label }}…
  </p>
</template>

<style scoped>
.loading {
  display: flex;
  flex: 1;
  align-items: center;
  justify-content: center;
  gap: var(--space-2);
  padding: var(--space-6) var(--space-4);
  animation: wait 0.2s step-end;
}

@keyframes wait {
  from {
    visibility: hidden;
  }
}
</style>
