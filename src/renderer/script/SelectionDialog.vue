<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf, formatDuration } from '../../common/format'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { useAttempt } from '../components/attempt'
import DisclosureSection from '../components/DisclosureSection.vue'
import FormField from '../components/FormField.vue'
import JobProgress from '../components/JobProgress.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { notify } from '../shell/toasts'
import { useEditsStore } from './edits-store'
import { useScriptStore } from './script-store'
import { createDraft, selectDraft } from './selection-draft'
import SelectionOptions from './SelectionOptions.vue'
import SizeFields from './SizeFields.vue'

/** Selects a new script, or extends the chosen one. Closing it does not stop a selection that has begun. */
const { isNew } = defineProps<{ isNew: boolean; unfolded: boolean }>()
const emit = defineEmits<{ close: [] }>()
const store = useScriptStore()
const edits = useEditsStore()
const draft = ref(
  isNew ? createDraft(store.freeName('Script')) : createDraft(store.script!.name, store.origin?.settings)
)
const { attempt, isBusy, failure } = useAttempt()
const isNameTaken = computed(
  () => isNew && !isBusy.value && store.freeName(draft.value.name.trim()) !== draft.value.name.trim()
)
let isOpen = true

function close(): void {
  isOpen = false
  emit('close')
}

async function select(): Promise<void> {
  if (isBusy.value || isNameTaken.value) return
  await attempt(async () => {
    edits.reportSelection(await selectDraft(draft.value), isNew)
    close()
  })
  if (!isOpen && failure.value) notify(failure.value, { tone: 'error' })
}
</script>

<template>
  <AppDialog
    :title="isNew ? 'New script' : 'Extend the script'"
    :width-px="540"
    @close="close"
    @submit="select"
  >
    <template v-if="isNew">
      <FormField
        label="Name"
        :hint="isNameTaken ? 'Another script has this name. Choose a new one.' : undefined"
      >
        <input v-model="draft.name" maxlength="200" required :aria-invalid="isNameTaken" />
      </FormField>
      <FormField label="Description"
        ><input v-model="draft.description" maxlength="5000" placeholder="Optional"
      /></FormField>
      <h3>How long can you record?</h3>
    </template>
    <p v-else class="muted">
      It has {{ countOf(store.script!.wanted, 'prompt') }}, about
      {{ formatDuration(store.coverage?.seconds ?? 0) }} of speech, and keeps them all. Give the total size
      that it should have.
    </p>
    <SizeFields v-model="draft" />
    <DisclosureSection title="More options" :open="unfolded"
      ><SelectionOptions v-model="draft"
    /></DisclosureSection>
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <JobProgress command="script.select" />
    <template #actions>
      <AppButton v-if="!isBusy" @click="close">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :busy="isBusy" :disabled="isNameTaken">
        {{ isNew ? 'Select script' : 'Extend' }}
      </AppButton>
    </template>
  </AppDialog>
</template>
