<script setup lang="ts">
import { computed, ref } from 'vue'
import { call } from '../bridge/studio'
import CheckField from '../components/CheckField.vue'
import FolderField from '../components/FolderField.vue'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import { useAppStore } from '../shell/app-store'
import LanguagePicker from './LanguagePicker.vue'

const defaultName = 'My voice'
const defaultParent = useAppStore().info?.projectsFolder

const name = ref('')
const listedTag = ref('')
const ownTag = ref('')
const ownLanguage = ref(false)
const parent = ref(defaultParent)
const language = computed(() => (ownLanguage.value ? ownTag.value.trim() : listedTag.value))

async function create(): Promise<void> {
  await call('project.create', {
    name: name.value.trim() || defaultName,
    language: language.value,
    ownLanguage: ownLanguage.value,
    parent: parent.value === defaultParent ? undefined : parent.value
  })
}
</script>

<template>
  <FormDialog title="New project" action="Create project" :run="create" :disabled="!language">
    <FormField label="Name"
      ><input v-model="name" :placeholder="defaultName" maxlength="100" dir="auto"
    /></FormField>
    <div class="stack tight">
      <FormField
        v-if="ownLanguage"
        label="Language tag"
        hint="Its ISO 639 code, such as tpi, or qaa if it has none. You will give it phones and pronunciations on the Language screen."
      >
        <input v-model="ownTag" placeholder="qaa" spellcheck="false" />
      </FormField>
      <LanguagePicker v-else v-model="listedTag" />
      <CheckField v-model="ownLanguage" label="My language is not listed" />
    </div>
    <FolderField v-model="parent" label="Keep it in" />
  </FormDialog>
</template>
