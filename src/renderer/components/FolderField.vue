<script setup lang="ts">
import { Folder } from '@lucide/vue'
import { host } from '../bridge/studio'
import AppButton from './AppButton.vue'

/** Shows the folder that output goes to. Only the desktop has a dialog to change it with. */
const { label } = defineProps<{ label: string }>()
const folder = defineModel<string | undefined>({ required: true })

async function change(): Promise<void> {
  folder.value = (await host.pickFolder(label, folder.value)) ?? folder.value
}
</script>

<template>
  <div class="field" role="group" :aria-label="label">
    <span class="field-label">{{ label }}</span>
    <div class="line">
      <div class="place grow" :title="folder">
        <Folder :size="16" />
        <span class="path truncate"
          ><bdi>{{ folder }}</bdi></span
        >
      </div>
      <AppButton v-if="host.kind === 'desktop'" @click="change">Change…</AppButton>
    </div>
  </div>
</template>

<style scoped>
.line,
.place {
  display: flex;
  align-items: center;
  gap: var(--space-2);
}

.place {
  height: var(--control-height);
  padding: 0 10px;
  border-radius: var(--radius);
  background: var(--surface-sunken);
  color: var(--text-muted);
  font-size: var(--text-sm);
}

/* The end of a path says more than its start, so the start is what gets cut. */
.path {
  direction: rtl;
}
</style>
