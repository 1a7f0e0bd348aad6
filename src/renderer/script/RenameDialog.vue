<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../bridge/studio'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import { useScriptStore } from './script-store'

const script = useScriptStore().script!
const name = ref(script.name)
const description = ref(script.description)

async function save(): Promise<void> {
  await call('script.describe', { script: script.id, name: name.value, description: description.value })
}
</script>

<template>
  <FormDialog title="Rename or describe" action="Save" :run="save">
    <FormField label="Name"><input v-model="name" maxlength="200" required /></FormField>
    <FormField label="Description"><textarea v-model="description" rows="3" maxlength="5000" /></FormField>
  </FormDialog>
</template>
