<script setup lang="ts">
import CheckField from '../components/CheckField.vue'
import FieldGrid from '../components/FieldGrid.vue'
import FormField from '../components/FormField.vue'
import FileChoice from './FileChoice.vue'
import MaryOptions from './MaryOptions.vue'
import type { SelectionDraft } from './selection-draft'

const draft = defineModel<SelectionDraft>({ required: true })
</script>

<template>
  <FieldGrid>
    <FormField label="Cover first">
      <select v-model="draft.settings.goal">
        <option value="diphones">Diphones</option>
        <option value="prosody">Diphones with prosody</option>
      </select>
    </FormField>
    <FormField label="Method">
      <select v-model="draft.settings.method">
        <option value="shortest">Shortest script</option>
        <option value="marytts">As MaryTTS picks</option>
      </select>
    </FormField>
    <FormField label="Shortest sentence, in phones" hint="A word has about 4.">
      <input
        v-model.number="draft.minPhones"
        type="number"
        min="1"
        :max="draft.maxPhones || 1000000"
        placeholder="Automatic"
      />
    </FormField>
    <FormField label="Longest sentence, in phones" hint="100 take about 10 seconds.">
      <input v-model.number="draft.maxPhones" type="number" min="1" max="1000000" placeholder="Automatic" />
    </FormField>
  </FieldGrid>
  <template v-if="draft.settings.method === 'shortest'">
    <CheckField
      v-model="draft.settings.readable"
      label="Only sentences that are easy to read aloud"
      hint="No digits, acronyms, fragments, or rare words and names."
    />
    <CheckField v-model="draft.settings.questions" label="Include questions and exclamations" />
  </template>
  <CheckField
    v-model="draft.settings.countRecorded"
    label="Build on what other scripts have recorded"
    hint="Turn this off for a new speaker."
  />
  <FileChoice v-model="draft.files.selected" label="Sentences to start from" />
  <FileChoice v-model="draft.files.unwanted" label="Sentences never to pick" />
  <MaryOptions v-if="draft.settings.method === 'marytts'" v-model="draft" />
</template>
