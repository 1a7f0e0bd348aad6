<script setup lang="ts">
import { ref } from 'vue'
import { directionOf } from '../../common/direction'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { useAttempt } from '../components/attempt'
import FormField from '../components/FormField.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { useProjectStore } from '../shell/project-store'
import { useCorpusStore } from './corpus-store'

const { initial } = defineProps<{ initial: string }>()
const emit = defineEmits<{ close: [] }>()
const store = useCorpusStore()
const project = useProjectStore()
const defaultName = 'Pasted text'
const text = ref(initial)
const name = ref('')
const { attempt, isBusy, failure } = useAttempt()

/** The dialog stays until the text is in, so that a refusal does not lose it. */
function add(): Promise<void> {
  return attempt(async () => {
    await store.addText(name.value.trim() || defaultName, text.value)
    emit('close')
  })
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
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :busy="isBusy" :disabled="text.trim() === ''"
        >Add text</AppButton
      >
    </template>
  </AppDialog>
</template>
