<script setup lang="ts">
import { computed } from 'vue'
import type { Phase } from '../../common/contracts/booth'
import { phaseLooks } from './phases'

/** `clock` is left out of what a screen reader announces, since it changes every second. */
const { phase } = defineProps<{ phase: Phase; clock?: string }>()
const look = computed(() => phaseLooks[phase])
</script>

<template>
  <span :class="['lamp', phase]" :data-phase="phase">
    <component
      :is="look.icon"
      size="1.1em"
      :fill="look.isLive && phase !== 'listening' ? 'currentColor' : 'none'"
    />
    <span role="status">{{ look.label }}</span>
    <span v-if="clock" class="clock" aria-hidden="true">{{ clock }}</span>
  </span>
</template>

<style scoped>
.lamp {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 0.5em;
  padding: 0.3em 0.9em 0.3em 0.7em;
  border-radius: 2em;
  background: var(--surface-sunken);
  color: var(--text-muted);
  font-weight: 600;
  white-space: nowrap;
}

.cue,
.playing {
  background: var(--accent-tint);
  color: var(--accent-text);
}

.listening {
  background: var(--danger-tint);
  color: var(--danger-text);
}

.recording,
.finishing {
  background: var(--danger);
  color: var(--on-danger);
}

.clock {
  font-weight: 400;
}
</style>
