<script setup lang="ts">
import { ref } from 'vue'
import { maxPromptLength } from '../../common/contracts/script'
import { call } from '../bridge/studio'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import { useProjectStore } from '../shell/project-store'
import { notify } from '../shell/toasts'
import { useScriptStore } from './script-store'

const store = useScriptStore()
const project = useProjectStore()
const text = ref('')

async function add(): Promise<void> {
  await call('script.addPrompts', { script: store.script!.id, texts: [text.value] })
  notify('Added the prompt at the end.')
}
</script>

<template>
  <FormDialog title="Write a prompt" action="Add" :run="add" :disabled="text.trim() === ''" :width-px="560">
    <FormField label="Text">
      <input v-model="text" :lang="project.language" dir="auto" :maxlength="maxPromptLength" />
    </FormField>
  </FormDialog>
</template>
