<script setup lang="ts">
import { computed, ref } from 'vue'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { useAttempt } from '../components/attempt'
import CheckField from '../components/CheckField.vue'
import FolderField from '../components/FolderField.vue'
import FormField from '../components/FormField.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { useAppStore } from '../shell/app-store'
import LanguagePicker from './LanguagePicker.vue'

const emit = defineEmits<{ close: [] }>()
const defaultName = 'My voice'
const defaultParent = useAppStore().info?.projectsFolder

const name = ref('')
const listedTag = ref('')
const ownTag = ref('')
const ownLanguage = ref(false)
const parent = ref(defaultParent)
const { attempt, isBusy, failure } = useAttempt()
const language = computed(() => (ownLanguage.value ? ownTag.value.trim() : listedTag.value))

async function create(): Promise<void> {
  await call('project.create', {
    name: name.value.trim() || defaultName,
    language: language.value,
    ownLanguage: ownLanguage.value,
    parent: parent.value === defaultParent ? undefined : parent.value
  })
  emit('close')
}
</script>

<template>
  <AppDialog title="New project" @submit="attempt(create)" @close="emit('close')">
    <FormField label="Name"
      ><input v-model="name" :placeholder="defaultName" maxlength="100" dir="auto"
    /></FormField>
    <div class="language stack">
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
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" type="submit" :busy="isBusy" :disabled="!language"
        >Create project</AppButton
      >
    </template>
  </AppDialog>
</template>

<style scoped>
.language {
  gap: var(--space-2);
}
</style>
