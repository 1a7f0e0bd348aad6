<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import AppButton from '../components/AppButton.vue'
import { dismiss, runAction, toasts } from './toasts'

/** The passing messages. In a rail that is wide enough they take its free room; otherwise they float in a corner. */
defineProps<{ inRail?: boolean }>()
const passing = computed(() => toasts.filter(({ isPassing }) => isPassing))
</script>

<template>
  <section :class="['toasts', { 'in-rail': inRail }]" aria-label="Messages" aria-live="polite">
    <div v-for="toast in passing" :key="toast.id" class="toast small">
      <p>{{ toast.message }}</p>
      <AppButton v-if="toast.action" class="action" size="small" @click="runAction(toast)">{{
        toast.action.label
      }}</AppButton>
      <AppButton
        class="close"
        variant="ghost"
        size="small"
        :icon="X"
        label="Close the message"
        @click="dismiss(toast.id)"
      />
    </div>
  </section>
</template>

<style scoped>
.toasts {
  position: fixed;
  right: var(--space-4);
  bottom: var(--space-4);
  z-index: 30;
  display: grid;
  gap: var(--space-1);
  width: 260px;
}

.toast {
  position: relative;
  padding: var(--space-2) 28px var(--space-2) 10px;
  border: 1px solid var(--accent-text);
  border-radius: var(--radius);
  background: var(--accent-tint);
  overflow-wrap: anywhere;
  animation: arrive 0.15s ease-out;
}

.action {
  margin-top: var(--space-1);
}

.close {
  position: absolute;
  top: var(--space-1);
  right: 2px;
}

@keyframes arrive {
  from {
    translate: 0 var(--space-2);
  }
}

@media (min-width: 861px) {
  .in-rail {
    position: static;
    width: auto;
  }
}
</style>
