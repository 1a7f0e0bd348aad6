<script setup lang="ts">
import { CircleAlert, Info, X } from '@lucide/vue'
import AppButton from '../components/AppButton.vue'
import { dismiss, type Toast, toasts } from './toasts'

async function act(toast: Toast): Promise<void> {
  dismiss(toast.id)
  await toast.action?.run()
}
</script>

<template>
  <section class="toasts" aria-label="Messages" aria-live="polite">
    <div
      v-for="toast in toasts"
      :key="toast.id"
      :class="['toast', toast.tone]"
      :role="toast.tone === 'error' ? 'alert' : undefined"
    >
      <component :is="toast.tone === 'error' ? CircleAlert : Info" :size="18" class="icon" />
      <p class="grow">{{ toast.message }}</p>
      <AppButton v-if="toast.action" size="small" @click="act(toast)">{{ toast.action.label }}</AppButton>
      <AppButton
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
  display: flex;
  flex-direction: column;
  align-items: flex-end;
  gap: var(--space-2);
  max-width: min(460px, 100vw - var(--space-6));
  pointer-events: none;
}

.toast {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 10px var(--space-2) 10px var(--space-3);
  border-radius: var(--radius-lg);
  background: var(--surface);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
  pointer-events: auto;
}

.icon {
  color: var(--accent-text);
}

.error .icon {
  color: var(--danger-text);
}
</style>
