<script setup lang="ts">
import { computed } from 'vue'
import { describeRecordingTime, recordingSeconds } from '../../common/contracts/recording-time'
import FormField from '../components/FormField.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { useScriptStore } from './script-store'
import { type SelectionDraft, workloadOf } from './selection-draft'

const kinds = [
  { value: 'minutes', label: 'Minutes' },
  { value: 'sentences', label: 'Sentences' },
  { value: 'full', label: 'Just every sound' }
] as const

const draft = defineModel<SelectionDraft>({ required: true })
const store = useScriptStore()
const hint = computed(() => {
  const workload = workloadOf(draft.value)
  if (!workload) return ' '
  const time = describeRecordingTime(recordingSeconds(workload, store.pace))
  return `Allow ${time} at the microphone. You can stop early, or extend it later.`
})
</script>

<template>
  <div class="stack">
    <div class="row"><SegmentedControl v-model="draft.sizeKind" label="Size" :options="kinds" /></div>
    <div class="amount">
      <FormField v-if="draft.sizeKind === 'minutes'" label="Minutes of speech" :hint="hint">
        <input v-model.number="draft.minutes" type="number" min="0.1" max="100000" step="any" required />
      </FormField>
      <FormField v-else-if="draft.sizeKind === 'sentences'" label="Number of sentences" :hint="hint">
        <input v-model.number="draft.sentences" type="number" min="1" max="1000000" required />
      </FormField>
      <p v-else class="muted small">
        The shortest script that has every pair of neighbouring sounds in the corpus at least once.
      </p>
    </div>
  </div>
</template>

<style scoped>
.amount {
  min-height: 78px;
}

input {
  width: 140px;
}
</style>
