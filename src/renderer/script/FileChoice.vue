<script setup lang="ts">
import { X } from '@lucide/vue'
import { fileNameOf } from '../bridge/paths'
import { pickFiles } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'

defineProps<{ label: string }>()
const file = defineModel<string | undefined>({ required: true })

async function choose(): Promise<void> {
  file.value = (await pickFiles())[0] ?? file.value
}
</script>

<template>
  <div class="row" role="group" :aria-label="label">
    <span class="small">{{ label }}</span>
    <span class="name muted small truncate grow">{{ file && fileNameOf(file) }}</span>
    <AppButton
      v-if="file"
      size="small"
      variant="ghost"
      :icon="X"
      label="Use no file"
      @click="file = undefined"
    />
    <AppButton v-else size="small" @click="choose">Choose file…</AppButton>
  </div>
</template>

<style scoped>
.name {
  text-align: end;
}
</style>
