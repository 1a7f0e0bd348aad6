<script setup lang="ts">
defineProps<{ label: string; hint?: string }>()
</script>

<template>
  <div class="field">
    <label class="field">
      <span class="field-label">{{ label }}</span>
      <slot />
    </label>
    <p v-if="hint" class="field-hint">{{ hint }}</p>
  </div>
</template>
