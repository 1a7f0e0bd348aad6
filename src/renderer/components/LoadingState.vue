<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import { failedQueries } from '../bridge/query'
import AppButton from './AppButton.vue'

/** Holds the place of what is still being read. It shows only after a moment, so that a quick answer does not flicker. */
defineProps<{ label: string }>()

function tryAgain(): void {
  for (const reload of [...failedQueries]) reload()
}
</script>

<template>
  <p v-if="failedQueries.size > 0" class="loading muted" role="status">
    {{ label }} failed.<AppButton size="small" @click="tryAgain">Try again</AppButton>
  </p>
  <p v-else class="loading muted" role="status"><LoaderCircle :size="18" class="spin" />{{ label }}…</p>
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
