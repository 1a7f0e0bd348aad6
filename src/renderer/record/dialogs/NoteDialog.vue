<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../../bridge/studio'
import FormDialog from '../../components/FormDialog.vue'
import FormField from '../../components/FormField.vue'
import { useTakeStore } from '../take-store'

const emit = defineEmits<{ close: [] }>()
const take = useTakeStore().shown!
const note = ref(take.note)

const save = (): Promise<unknown> => call('takes.setNote', { take: take.id, note: note.value })
</script>

<template>
  <FormDialog
    :title="`Take ${take.number} of ${take.promptName}`"
    action="Save"
    :run="save"
    @close="emit('close')"
  >
    <FormField label="Note"><input v-model="note" dir="auto" maxlength="1000" /></FormField>
  </FormDialog>
</template>
