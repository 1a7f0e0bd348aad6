<script setup lang="ts">
import { X } from '@lucide/vue'
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'
import AppButton from './AppButton.vue'

/** A modal dialog, open while it is mounted. Its content is a form: Enter, or a submit button, emits `submit`. */
const { widthPx = 480 } = defineProps<{ title: string; widthPx?: number }>()
const emit = defineEmits<{ close: []; submit: [] }>()
const dialog = useTemplateRef('dialog')
const titleId = useId()

onMounted(() => dialog.value?.showModal())
// Closing, rather than only removing it, gives the focus back to where it was.
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <dialog
    ref="dialog"
    :aria-labelledby="titleId"
    :style="{ width: `${widthPx}px` }"
    @cancel.self.prevent="emit('close')"
    @dragenter.stop
    @dragleave.stop
    @drop.stop.prevent
  >
    <form @submit.prevent="emit('submit')">
      <h2 :id="titleId">{{ title }}</h2>
      <div class="content stack"><slot /></div>
      <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
      <AppButton class="close" variant="ghost" :icon="X" label="Close" @click="emit('close')" />
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  max-width: calc(100vw - var(--space-5));
  max-height: calc(100vh - var(--space-5));
  padding: 0;
  border: 0;
  border-radius: var(--radius-lg);
  background: var(--surface);
  box-shadow: var(--shadow);
  color: var(--text);
  font-size: var(--text-md);
  text-align: start;
}

/* Chromium 114 passes no custom properties to a backdrop. */
dialog::backdrop {
  background: var(--scrim, rgb(10 14 22 / 50%));
}

form {
  display: flex;
  flex-direction: column;
  gap: var(--space-4);
  padding: 20px var(--space-5) var(--space-5);
}

h2 {
  padding-right: var(--space-6);
  overflow-wrap: anywhere;
}

.content {
  gap: var(--space-4);
}

.actions {
  position: sticky;
  bottom: 0;
  justify-content: flex-end;
  margin: 0 calc(-1 * var(--space-5)) calc(-1 * var(--space-5));
  padding: var(--space-3) var(--space-5) var(--space-4);
  background: var(--surface);
}

.close {
  position: absolute;
  top: 14px;
  right: 14px;
}
</style>
