<script setup lang="ts">
import { FileUp } from '@lucide/vue'
import { ref } from 'vue'
import { countOf } from '../../common/format'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import { useAttempt } from '../components/attempt'
import DisclosureSection from '../components/DisclosureSection.vue'
import FormField from '../components/FormField.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { useAppStore } from '../shell/app-store'
import { useEditsStore } from './edits-store'
import { useScriptStore } from './script-store'
import { createDraft, selectDraft } from './selection-draft'
import SelectionOptions from './SelectionOptions.vue'
import SizeFields from './SizeFields.vue'

const emit = defineEmits<{ import: [] }>()
const app = useAppStore()
const store = useScriptStore()
const edits = useEditsStore()
const draft = ref(createDraft('Main'))
const language = useQuery(['language'], () => call('language.status')).data
const { attempt, failure } = useAttempt()

function select(): Promise<void> {
  return attempt(async () => edits.reportSelection(await selectDraft(draft.value)))
}
</script>

<template>
  <form class="panel stack" @submit.prevent="select">
    <div>
      <h2>How long can you record?</h2>
      <p class="muted">
        From your {{ countOf(store.corpus?.sentences ?? 0, 'sentence') }}, Bluethroat picks those that hold
        the most sounds of the language in the least time.
      </p>
    </div>
    <SizeFields v-model="draft" />
    <DisclosureSection title="More options">
      <FormField label="Name"><input v-model="draft.name" maxlength="200" required /></FormField>
      <SelectionOptions v-model="draft" />
    </DisclosureSection>
    <NoticeBox v-if="language && !language.espeakSpeaksIt && !language.hasOwnPhones">
      Each letter counts as one sound for now. If the spelling is far from the speech, first
      <RouterLink to="/language">give the language its phones</RouterLink>.
    </NoticeBox>
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <div class="row">
      <AppButton type="submit" variant="primary" :busy="Boolean(app.jobOf('script.select'))"
        >Select script</AppButton
      >
      <AppButton variant="ghost" :icon="FileUp" @click="emit('import')">Import a prompt list…</AppButton>
    </div>
  </form>
</template>

<style scoped>
form {
  gap: var(--space-4);
  width: min(540px, 100%);
  margin: 4vh auto 0;
  padding: var(--space-5);
}

h2 {
  margin-bottom: var(--space-1);
}
</style>
