<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../../bridge/studio'
import AppButton from '../../components/AppButton.vue'
import AppDialog from '../../components/AppDialog.vue'
import FormField from '../../components/FormField.vue'
import { useTakeStore } from '../take-store'

const emit = defineEmits<{ close: [] }>()
const take = useTakeStore().shown!
const note = ref(take.note)

async function save(): Promise<void> {
  await call('takes.setNote', { take: take.id, note: note.value })
  emit('close')
}
</script>

<template>
  <AppDialog :title="`Take ${take.number} of ${take.promptName}`" @close="emit('close')" @submit="save">
    <FormField label="Note"><input v-model="note" dir="auto" maxlength="1000" /></FormField>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary">Save</AppButton>
    </template>
  </AppDialog>
</template>
