<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from '@lucide/vue'
import type { Message } from './verdict'

/** Keeps its height while it is empty, so that the prompt never jumps. */
defineProps<{ message?: Message }>()
const icons = { good: CircleCheck, warning: TriangleAlert, error: CircleAlert }
</script>

<template>
  <div :class="['verdict', message?.tone]">
    <component :is="icons[message.tone]" v-if="message" class="icon" />
    <div class="grow" role="status" aria-label="Verdict">
      <template v-if="message"
        ><strong>{{ message.title }}</strong> {{ message.text }}</template
      >
      <slot v-else name="hint" />
    </div>
    <slot />
  </div>
</template>

<style scoped>
.verdict {
  display: flex;
  align-items: center;
  gap: 0.6em;
  min-height: 3.9em;
  line-height: 1.35;
  padding: 0.4em 1.1em;
  border-top: 1px solid var(--line);
  color: var(--text-muted);
}

.icon {
  width: 1.25em;
  height: 1.25em;
}

.good {
  background: var(--good-tint);
  color: var(--good-text);
}

.warning {
  background: var(--warning-tint);
  color: var(--warning-text);
}

.error {
  background: var(--danger-tint);
  color: var(--danger-text);
}
</style>
