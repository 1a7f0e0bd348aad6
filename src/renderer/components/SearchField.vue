<script setup lang="ts">
import { Search } from '@lucide/vue'

defineProps<{ label: string }>()
const text = defineModel<string>({ required: true })
</script>

<template>
  <div class="search">
    <Search :size="16" />
    <input v-model="text" type="search" dir="auto" :aria-label="label" :placeholder="label" />
  </div>
</template>

<style scoped>
.search {
  position: relative;
  display: flex;
  align-items: center;
  min-width: 140px;
}

svg {
  position: absolute;
  left: 10px;
  color: var(--text-muted);
  pointer-events: none;
}

input {
  width: 100%;
  padding-left: var(--space-6);
}
</style>
