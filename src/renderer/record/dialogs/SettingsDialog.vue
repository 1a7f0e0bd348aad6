<script setup lang="ts">
import { ref } from 'vue'
import AppButton from '../../components/AppButton.vue'
import AppDialog from '../../components/AppDialog.vue'
import SegmentedControl from '../../components/SegmentedControl.vue'
import DeviceSettings from './DeviceSettings.vue'
import DisplaySettings from './DisplaySettings.vue'
import KeySettings from './KeySettings.vue'
import TakeSettings from './TakeSettings.vue'

const emit = defineEmits<{ close: [] }>()
const pages = { Devices: DeviceSettings, Takes: TakeSettings, Display: DisplaySettings, Keys: KeySettings }
type Page = keyof typeof pages
const options = (Object.keys(pages) as Page[]).map((name) => ({ value: name, label: name }))
const page = ref<Page>('Devices')
</script>

<template>
  <AppDialog title="Recording settings" :width-px="620" @close="emit('close')" @submit="emit('close')">
    <div><SegmentedControl v-model="page" label="Kind of settings" :options="options" /></div>
    <div class="page stack"><component :is="pages[page]" /></div>
    <template #actions><AppButton type="submit" variant="primary">Done</AppButton></template>
  </AppDialog>
</template>

<style scoped>
/* One height for every page, so that the choice above stays under the pointer. */
.page {
  height: min(440px, 100vh - 260px);
  min-height: 160px;
  margin: 0 calc(-1 * var(--space-2));
  padding: var(--space-1) var(--space-2);
  overflow: auto;
}

.page :deep(.fields) {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
  gap: var(--space-3);
}
</style>
