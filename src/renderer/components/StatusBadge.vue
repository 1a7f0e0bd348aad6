<script setup lang="ts">
import type { Component } from 'vue'

const { tone = 'neutral' } = defineProps<{
  tone?: 'neutral' | 'accent' | 'good' | 'warning' | 'error'
  icon?: Component
}>()
</script>

<template>
  <span :class="['status-badge', tone]"><component :is="icon" v-if="icon" :size="12" /><slot /></span>
</template>

<style scoped>
.status-badge {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  padding: 0 7px;
  border-radius: 10px;
  background: var(--surface-hover);
  color: var(--text-muted);
  font-size: var(--text-xs);
  font-weight: 500;
  line-height: 20px;
  white-space: nowrap;
}

.accent {
  background: var(--accent-tint);
  color: var(--accent-text);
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
