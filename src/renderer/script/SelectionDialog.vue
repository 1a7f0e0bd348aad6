<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf, formatDuration } from '../../common/format'
import DisclosureSection from '../components/DisclosureSection.vue'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import JobProgress from '../components/JobProgress.vue'
import { useEditsStore } from './edits-store'
import { useScriptStore } from './script-store'
import { createDraft, selectDraft } from './selection-draft'
import SelectionOptions from './SelectionOptions.vue'
import SizeFields from './SizeFields.vue'

/** Selects a new script, or extends the chosen one. Closing it does not stop a selection that has begun. */
const { isNew } = defineProps<{ isNew: boolean; unfolded: boolean }>()
const store = useScriptStore()
const edits = useEditsStore()
const draft = ref(
  isNew ? createDraft(store.freeName('Script')) : createDraft(store.script!.name, store.origin?.settings)
)
/** As they were on opening, since the new script joins the list before the dialog closes. */
const otherNames = new Set(isNew ? store.scripts?.map(({ name }) => name) : [])
const isNameTaken = computed(() => otherNames.has(draft.value.name.trim()))

async function select(): Promise<void> {
  edits.reportSelection(await selectDraft(draft.value))
}
</script>

<template>
  <FormDialog
    :title="isNew ? 'New script' : 'Extend the script'"
    :action="isNew ? 'Select script' : 'Extend'"
    :run="select"
    :disabled="isNameTaken"
    :width-px="540"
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
    <JobProgress command="script.select" />
  </FormDialog>
</template>
