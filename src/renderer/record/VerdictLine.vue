<script setup lang="ts">
import { toneIcons } from '../components/tones'
import type { Message } from './verdict'

/** Keeps its height while it is empty, so that the prompt never jumps. */
defineProps<{ message?: Message }>()
</script>

<template>
  <div :class="['verdict', message ? `tone-${message.tone}` : 'muted']">
    <component :is="toneIcons[message.tone]" v-if="message" class="icon" />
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
}

.icon {
  width: 1.25em;
  height: 1.25em;
}
</style>
