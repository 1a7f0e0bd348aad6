<script setup lang="ts">
import { formatCount } from '../../common/format'

/** The causes for which parts of a batch were refused. */
defineProps<{ label: string; messages: string[] }>()
const maxShown = 500
</script>

<template>
  <ul class="small" tabindex="0" :aria-label="label">
    <li v-for="(message, index) in messages.slice(0, maxShown)" :key="index">{{ message }}</li>
    <li v-if="messages.length > maxShown" class="muted">
      And {{ formatCount(messages.length - maxShown) }} more.
    </li>
  </ul>
</template>

<style scoped>
ul {
  max-height: 260px;
  padding: 0;
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  list-style: none;
}

li {
  padding: var(--space-2) var(--space-3);
  overflow-wrap: anywhere;
}

li + li {
  border-top: 1px solid var(--line);
}
</style>
