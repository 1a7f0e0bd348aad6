<script setup lang="ts">
defineProps<{ label: string; value: string; note?: string }>()
</script>

<template>
  <dl>
    <dt class="muted small">{{ label }}</dt>
    <dd class="value">{{ value }}</dd>
    <dd v-if="note" class="note muted">{{ note }}</dd>
  </dl>
</template>

<style scoped>
.value {
  font-size: var(--text-xl);
  font-weight: 600;
  line-height: 1.3;
}

.note {
  font-size: var(--text-xs);
}
</style>
