<script setup lang="ts">
import AppButton from './AppButton.vue'
import AppDialog from './AppDialog.vue'
import { useAttempt } from './attempt'
import NoticeBox from './NoticeBox.vue'

/** A dialog that asks, then acts. It closes once `run` has succeeded, so that a refusal loses nothing typed. */
const { run, disabled } = defineProps<{
  title: string
  /** The label of the button that starts `run`. */
  action: string
  run: () => unknown
  disabled?: boolean
  widthPx?: number
}>()
const emit = defineEmits<{ close: [] }>()
const { attempt, isBusy, failure } = useAttempt()

async function submit(): Promise<void> {
  if (disabled || isBusy.value) return
  await attempt(async () => {
    await run()
    emit('close')
  })
}
</script>

<template>
  <AppDialog :title="title" :width-px="widthPx" @close="emit('close')" @submit="submit">
    <slot />
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <template #actions>
      <slot name="actions" />
      <AppButton v-if="!isBusy" @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :busy="isBusy" :disabled="disabled">{{ action }}</AppButton>
    </template>
  </AppDialog>
</template>
