<script setup lang="ts">
import type { Component } from 'vue'
import type { Tone } from './tones'

const { tone = 'neutral' } = defineProps<{
  tone?: Tone | 'neutral'
  icon?: Component
}>()
</script>

<template>
  <span :class="['status-badge', `tone-${tone}`]"
    ><component :is="icon" v-if="icon" :size="12" /><slot
  /></span>
</template>

<style scoped>
.status-badge {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  padding: 0 7px;
  border-radius: 10px;

  font-size: var(--text-xs);
  font-weight: 500;
  line-height: 20px;
  white-space: nowrap;
}
</style>
