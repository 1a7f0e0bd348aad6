<script setup lang="ts">
import { computed } from 'vue'
import type { Device } from '../../../common/contracts/booth'
import { findDevice } from '../../capture/devices'
import FormField from '../../components/FormField.vue'

const { devices } = defineProps<{ label: string; devices: Device[] }>()
const device = defineModel<Device | null>({ required: true })

const present = computed(() => findDevice(devices, device.value))
const id = computed({
  get: () => present.value?.id ?? device.value?.id ?? '',
  set: (chosen) => (device.value = devices.find(({ id }) => id === chosen) ?? null)
})
</script>

<template>
  <FormField :label="label">
    <select v-model="id">
      <option value="">The system’s default</option>
      <option v-for="option in devices" :key="option.id" :value="option.id">{{ option.label }}</option>
      <option v-if="device && !present" :value="device.id" disabled>
        {{ device.label }} (not plugged in)
      </option>
    </select>
  </FormField>
</template>
