<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { useAttempt } from '../components/attempt'
import FormField from '../components/FormField.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { useScriptStore } from './script-store'

const emit = defineEmits<{ close: [] }>()
const script = useScriptStore().script!
const name = ref(script.name)
const description = ref(script.description)
const { attempt, failure } = useAttempt()

function save(): Promise<void> {
  return attempt(async () => {
    await call('script.describe', { script: script.id, name: name.value, description: description.value })
    emit('close')
  })
}
</script>

<template>
  <AppDialog title="Rename or describe" @close="emit('close')" @submit="save">
    <FormField label="Name"><input v-model="name" maxlength="200" required /></FormField>
    <FormField label="Description"><textarea v-model="description" rows="3" maxlength="5000" /></FormField>
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary">Save</AppButton>
    </template>
  </AppDialog>
</template>
