<script setup lang="ts">
const { columns = 2 } = defineProps<{ columns?: number }>()
</script>

<template>
  <div class="grid" :style="{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }"><slot /></div>
</template>

<style scoped>
.grid {
  display: grid;
  align-items: start;
  gap: var(--space-3);
}
</style>
