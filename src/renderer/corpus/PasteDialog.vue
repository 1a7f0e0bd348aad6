<script setup lang="ts">
import { ref } from 'vue'
import { directionOf } from '../../common/direction'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import FormField from '../components/FormField.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { useProjectStore } from '../shell/project-store'
import { messageOf } from '../shell/toasts'
import { useCorpusStore } from './corpus-store'

const { initial } = defineProps<{ initial: string }>()
const emit = defineEmits<{ close: [] }>()
const store = useCorpusStore()
const project = useProjectStore()
const defaultName = 'Pasted text'
const text = ref(initial)
const name = ref('')
const isBusy = ref(false)
const problem = ref('')

/** The dialog stays until the text is in, so that a refusal does not lose it. */
async function add(): Promise<void> {
  isBusy.value = true
  try {
    await store.addText(name.value.trim() || defaultName, text.value)
    emit('close')
  } catch (error) {
    problem.value = messageOf(error)
  } finally {
    isBusy.value = false
  }
}
</script>

<template>
  <AppDialog title="Paste text" :width-px="620" @close="emit('close')" @submit="add">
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
    <NoticeBox v-if="problem" tone="error">{{ problem }}</NoticeBox>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :busy="isBusy" :disabled="text.trim() === ''"
        >Add text</AppButton
      >
    </template>
  </AppDialog>
</template>
