<script setup lang="ts">
import { ref } from 'vue'
import { directionOf } from '../../common/direction'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import { useProjectStore } from '../shell/project-store'
import { useCorpusStore } from './corpus-store'

const { initial } = defineProps<{ initial: string }>()
const store = useCorpusStore()
const project = useProjectStore()
const defaultName = 'Pasted text'
const text = ref(initial)
const name = ref('')

function add(): Promise<void> {
  return store.addText(name.value.trim() || defaultName, text.value)
}
</script>

<template>
  <FormDialog title="Paste text" action="Add text" :run="add" :disabled="text.trim() === ''" :width-px="620">
    <FormField label="Text" hint="Sentences, paragraphs, or cells copied from a spreadsheet.">
      <textarea
        v-model="text"
        rows="10"
        :lang="project.language"
        :dir="directionOf(text.slice(0, 500))"
        spellcheck="false"
        autofocus
      />
    </FormField>
    <FormField label="Name of the source">
      <input v-model="name" maxlength="200" :placeholder="defaultName" />
    </FormField>
  </FormDialog>
</template>
