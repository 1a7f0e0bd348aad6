<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import type { Component } from 'vue'

const {
  variant = 'secondary',
  size = 'medium',
  type = 'button',
  single
} = defineProps<{
  /** One `primary` button a view. `danger` is for recording, and for what cannot be undone. */
  variant?: 'primary' | 'secondary' | 'ghost' | 'danger'
  size?: 'small' | 'medium' | 'large'
  type?: 'button' | 'submit'
  icon?: Component
  /** The name and tooltip of a button that shows only its icon. */
  label?: string
  busy?: boolean
  disabled?: boolean
  /** A double click counts once: for a button that acts on something else, or the other way, after its first click. */
  single?: boolean
}>()

function dropRepeat(event: MouseEvent): void {
  if (single && event.detail > 1) event.stopImmediatePropagation()
}
</script>

<template>
  <button
    :type="type"
    :class="['button', variant, size, { square: !$slots.default }]"
    :disabled="disabled || busy"
    :aria-label="label"
    :title="label"
    @click="dropRepeat"
  >
    <LoaderCircle v-if="busy" :size="16" class="spin" />
    <component :is="icon" v-else-if="icon" :size="size === 'large' ? 18 : 16" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  --height: var(--control-height);
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--height);
  padding: 0 var(--space-3);
  border: 1px solid transparent;
  border-radius: var(--radius);
  background: none;
  font-size: var(--text-md);
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}

.button.small {
  --height: 26px;
  padding: 0 var(--space-2);
  font-size: var(--text-sm);
}

.button.large {
  --height: 40px;
  padding: 0 20px;
  font-size: 15px;
}

.button.square {
  width: var(--height);
  padding: 0;
}

.button:disabled {
  opacity: 0.5;
  cursor: default;
}

.secondary {
  border-color: var(--line-strong);
  background: var(--surface);
}

.ghost.square {
  color: var(--text-muted);
}

.secondary:enabled:hover,
.ghost:enabled:hover {
  background: var(--surface-hover);
  color: var(--text);
}

.button[aria-pressed='true'] {
  background: var(--accent-tint);
  color: var(--accent-text);
}

.secondary[aria-pressed='true'] {
  border-color: var(--accent-text);
  box-shadow: inset 0 0 0 1px var(--accent-text);
}

.primary {
  background: var(--accent);
  color: var(--on-accent);
}

.primary:enabled:hover {
  background: var(--accent-hover);
}

.danger {
  background: var(--danger);
  color: var(--on-danger);
}

.danger:enabled:hover {
  filter: brightness(0.92);
}
</style>
