<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import AppButton from '../components/AppButton.vue'
import { dismiss, runAction, toasts } from './toasts'

/** The passing messages. They take the rail's free room or, `docked`, a strip under the screen. */
defineProps<{ docked?: boolean }>()
const passing = computed(() => toasts.filter(({ isPassing }) => isPassing))
</script>

<template>
  <section :class="['toasts', { docked }]" aria-label="Messages" aria-live="polite">
    <div v-for="toast in passing" :key="toast.id" class="toast small">
      <p>{{ toast.message }}</p>
      <AppButton v-if="toast.action" class="action" size="small" single @click="runAction(toast)">{{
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
  display: grid;
  flex: none;
  gap: var(--space-1);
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

.docked {
  gap: 0;
}

.docked .toast {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  min-height: 35px;
  padding-block: var(--space-1);
  border-width: 1px 0 0;
  border-radius: 0;
  animation: none;
}

.docked .action {
  margin: 0;
}
</style>
