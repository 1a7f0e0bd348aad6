<script setup lang="ts">
import { BoothSettings } from '../../../common/contracts/booth'
import FormField from '../../components/FormField.vue'
import { useBoothSettings } from '../settings'

const { name } = defineProps<{ label: string; name: Extract<keyof BoothSettings, `${string}Ms`> }>()
const store = useBoothSettings()
const range = BoothSettings.shape[name].unwrap()
const [min, max] = [range.minValue!, range.maxValue!]

function change(field: HTMLInputElement): void {
  store.set(name, Math.round(Math.min(max, Math.max(min, field.valueAsNumber))))
  field.valueAsNumber = store.settings[name]
}
</script>

<template>
  <FormField :label="`${label} (ms)`">
    <input
      type="number"
      :min="min"
      :max="max"
      :value="store.settings[name]"
      @change="change($event.target as HTMLInputElement)"
    />
  </FormField>
</template>
