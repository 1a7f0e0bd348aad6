<script setup lang="ts">
import { FileDown } from '@lucide/vue'
import { ref } from 'vue'
import { host } from '../bridge/studio'

/** Wraps a screen, or a part of one, so that files and folders can be dropped on it. */
const { disabled = false } = defineProps<{ hint: string; disabled?: boolean }>()
const emit = defineEmits<{ paths: [paths: string[]] }>()

/** Entering a child fires `dragenter` before the parent's `dragleave`, so the two are counted. */
const depth = ref(0)

function enter(event: DragEvent): void {
  if (!disabled && event.dataTransfer?.types.includes('Files')) depth.value++
}

async function drop({ dataTransfer }: DragEvent): Promise<void> {
  depth.value = 0
  const paths = dataTransfer && !disabled ? await host.receiveDrop(dataTransfer) : []
  if (paths.length > 0) emit('paths', paths)
}
</script>

<template>
  <div class="zone" @dragenter="enter" @dragleave="depth = Math.max(0, depth - 1)" @drop.prevent.stop="drop">
    <slot />
    <div v-if="depth > 0" class="target"><FileDown :size="28" />{{ hint }}</div>
  </div>
</template>

<style scoped>
.zone {
  position: relative;
  display: flex;
  flex: 1 0 auto;
  flex-direction: column;
}

.target {
  position: absolute;
  inset: var(--space-2);
  z-index: 5;
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-2);
  border: 2px dashed var(--accent-text);
  border-radius: var(--radius-lg);
  background: var(--accent-tint);
  color: var(--accent-text);
  font-size: var(--text-lg);
  font-weight: 600;
  opacity: 0.95;
  pointer-events: none;
}
</style>
