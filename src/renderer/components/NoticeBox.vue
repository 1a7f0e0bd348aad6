<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'

const { tone = 'info' } = defineProps<{ tone?: 'info' | 'good' | 'warning' | 'error'; title?: string }>()
const icons = { info: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert }
</script>

<template>
  <div :class="['notice', tone]" :role="tone === 'error' ? 'alert' : 'status'">
    <component :is="icons[tone]" :size="18" class="icon" />
    <div class="words">
      <strong v-if="title">{{ title }}</strong>
      <div><slot /></div>
    </div>
    <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.notice {
  --tone: var(--accent-text);
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-2) 10px;
  padding: 10px var(--space-3);
  border-radius: var(--radius);
  background: var(--accent-tint);
}

.good {
  --tone: var(--good-text);
  background: var(--good-tint);
}

.warning {
  --tone: var(--warning-text);
  background: var(--warning-tint);
}

.error {
  --tone: var(--danger-text);
  background: var(--danger-tint);
}

.icon {
  color: var(--tone);
}

.words {
  flex: 1 1 160px;
  min-width: 0;
  overflow-wrap: anywhere;
}
</style>
