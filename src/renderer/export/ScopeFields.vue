<script setup lang="ts">
import { computed } from 'vue'
import type { ExportOptions } from '../../common/contracts/export'
import type { ResultOf } from '../bridge/studio'
import FormField from '../components/FormField.vue'
import FieldGrid from '../components/FieldGrid.vue'

/** Whose takes, and of which script. A project with one of each has nothing to ask. */
const { outline, options } = defineProps<{ outline: ResultOf<'export.outline'>; options: ExportOptions }>()
const emit = defineEmits<{ change: [changes: Pick<ExportOptions, 'speaker' | 'script'>] }>()

const speaker = computed({
  get: () => options.speaker ?? null,
  set: (id) => emit('change', { speaker: id ?? undefined })
})
const script = computed({
  get: () => options.script ?? null,
  set: (id) => emit('change', { script: id ?? undefined })
})
</script>

<template>
  <FieldGrid v-if="outline.speakers.length > 1 || outline.scripts.length > 1">
    <FormField v-if="outline.speakers.length > 1" label="Speaker">
      <select v-model="speaker">
        <option :value="null">All speakers</option>
        <option v-for="{ id, name } in outline.speakers" :key="id" :value="id">{{ name }}</option>
      </select>
    </FormField>
    <FormField v-if="outline.scripts.length > 1" label="Script">
      <select v-model="script">
        <option :value="null">All scripts</option>
        <option v-for="{ id, name } in outline.scripts" :key="id" :value="id">{{ name }}</option>
      </select>
    </FormField>
  </FieldGrid>
</template>
