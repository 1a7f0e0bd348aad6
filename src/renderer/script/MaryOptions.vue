<script setup lang="ts">
import { computed } from 'vue'
import { call, pickFiles } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import { useAttempt } from '../components/attempt'
import CheckField from '../components/CheckField.vue'
import FieldGrid from '../components/FieldGrid.vue'
import FolderField from '../components/FolderField.vue'
import FormField from '../components/FormField.vue'
import NoticeBox from '../components/NoticeBox.vue'
import FileChoice from './FileChoice.vue'
import type { SelectionDraft } from './selection-draft'

const draft = defineModel<SelectionDraft>({ required: true })
const mary = computed(() => draft.value.settings.mary)
const { attempt, failure } = useAttempt()

async function load(): Promise<void> {
  const [file] = await pickFiles()
  if (!file) return
  await attempt(async () => {
    const { mary, minPhones, maxPhones } = await call('script.readCoverageDefinition', { file })
    Object.assign(draft.value, { minPhones, maxPhones })
    Object.assign(draft.value.settings, { mary })
  })
}

async function setLogging(isOn: boolean): Promise<void> {
  draft.value.files.logs = isOn ? await call('files.outputPath', { name: 'selection-logs' }) : undefined
}
</script>

<template>
  <div class="row">
    <h3 class="grow">MaryTTS's settings</h3>
    <AppButton size="small" @click="load">Load covDef.config…</AppButton>
  </div>
  <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
  <FieldGrid :columns="3">
    <FormField v-for="(level, at) in ['Phone', 'Diphone', 'Prosody']" :key="level" :label="`${level} weight`">
      <input v-model.number="mary.wantedWeight[at]" type="number" min="0" step="any" required />
    </FormField>
    <FormField label="Weight decrease">
      <input v-model.number="mary.wantedWeightDecrease" type="number" min="1" step="any" required />
    </FormField>
    <FormField label="Frequency weight">
      <select v-model="mary.frequency">
        <option v-for="name in ['inverse', '1minus', 'normal', 'none']" :key="name">{{ name }}</option>
      </select>
    </FormField>
  </FieldGrid>
  <CheckField
    v-model="draft.settings.stopAtGoal"
    label="Stop once the goal is covered, even short of the size"
  />
  <FileChoice v-model="draft.files.featureDefinition" label="Feature definition" />
  <CheckField
    :model-value="draft.files.logs !== undefined"
    label="Write MaryTTS's logs"
    @update:model-value="setLogging"
  />
  <FolderField v-if="draft.files.logs !== undefined" v-model="draft.files.logs" label="Folder for the logs" />
</template>
