<script setup lang="ts">
defineProps<{ label: string; hint?: string }>()
</script>

<template>
  <div class="field">
    <label>
      <span class="label">{{ label }}</span>
      <slot />
    </label>
    <p v-if="hint" class="hint">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field,
label {
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
}

.label {
  font-size: var(--text-sm);
  font-weight: 500;
}

.hint {
  color: var(--text-muted);
  font-size: var(--text-xs);
}
</style>
