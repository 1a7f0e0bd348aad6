<script setup lang="ts">
defineProps<{ label: string; hint?: string; disabled?: boolean }>()
const checked = defineModel<boolean>({ required: true })
</script>

<template>
  <div>
    <label><input v-model="checked" type="checkbox" :disabled="disabled" />{{ label }}</label>
    <p v-if="hint" class="field-hint">{{ hint }}</p>
  </div>
</template>

<style scoped>
label {
  display: inline-flex;
  align-items: center;
  gap: var(--space-2);
  min-height: 24px;
  vertical-align: top;
  cursor: pointer;
}

p {
  padding-left: var(--space-5);
}
</style>
