<script setup lang="ts">
import { sensitivities, type Sensitivity } from '../../../common/contracts/labels'
import { useQuery } from '../../bridge/query'
import { call } from '../../bridge/studio'
import SegmentedControl from '../SegmentedControl.vue'

const levels: Record<Sensitivity, { label: string; hint: string }> = {
  off: { label: 'Off', hint: 'No take is flagged as misread.' },
  low: {
    label: 'Low',
    hint: 'Flags wrong sentences and long slips only. For a strong accent or a noisy room.'
  },
  normal: { label: 'Normal', hint: 'Flags most slips of a few words, and seldom interrupts for nothing.' },
  high: { label: 'High', hint: 'Also flags more single wrong words, at the price of some false alarms.' }
}
const options = sensitivities.map((value) => ({ value, label: levels[value].label }))
const { data: sensitivity } = useQuery(['takes'], () => call('labels.sensitivity'))

async function choose(chosen: Sensitivity): Promise<void> {
  sensitivity.value = chosen
  await call('labels.setSensitivity', { sensitivity: chosen })
}
</script>

<template>
  <div v-if="sensitivity" class="field">
    <span class="field-label" aria-hidden="true">Misread check</span>
    <SegmentedControl
      label="Misread check"
      :options="options"
      :model-value="sensitivity"
      @update:model-value="choose"
    />
    <p class="small muted" aria-live="polite">{{ levels[sensitivity].hint }}</p>
  </div>
</template>
