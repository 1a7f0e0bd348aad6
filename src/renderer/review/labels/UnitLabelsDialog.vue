<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import { computed, onMounted, ref, shallowRef } from 'vue'
import type { SpeakerId } from '../../../common/contracts/ids'
import { defaultPauseThresholdMs, type UnitReport } from '../../../common/contracts/labels'
import { fileNameOf, useOutputFolder } from '../../bridge/paths'
import { call, host, type ResultOf } from '../../bridge/studio'
import AppButton from '../../components/AppButton.vue'
import AppDialog from '../../components/AppDialog.vue'
import { useAttempt } from '../../components/attempt'
import { fileStamp } from '../../components/dates'
import FolderField from '../../components/FolderField.vue'
import FormField from '../../components/FormField.vue'
import JobProgress from '../../components/JobProgress.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import RevealButton from '../../components/RevealButton.vue'
import UnitLabelsResult from './UnitLabelsResult.vue'

const emit = defineEmits<{ close: [] }>()
const speakers = shallowRef<ResultOf<'labels.speakers'>>([])
const source = ref<SpeakerId | 'folder'>('folder')
const voiceFolder = ref<string>()
const outFolder = useOutputFolder(() => `unit-labels-${fileStamp()}`)
const thresholdMs = ref(defaultPauseThresholdMs)
const { attempt, isBusy, failure } = useAttempt()
const report = shallowRef<UnitReport>()
const isReady = computed(
  () => outFolder.value !== undefined && (source.value !== 'folder' || voiceFolder.value !== undefined)
)

onMounted(async () => {
  speakers.value = await call('labels.speakers')
  source.value = speakers.value[0]?.id ?? 'folder'
})

async function pickVoiceFolder(): Promise<void> {
  voiceFolder.value = (await host.pickFolder('A MaryTTS voice-building folder')) ?? voiceFolder.value
}

async function write(): Promise<void> {
  report.value = await call('labels.writeUnits', {
    source: source.value === 'folder' ? { folder: voiceFolder.value! } : { speaker: source.value },
    folder: outFolder.value!,
    thresholdMs: thresholdMs.value
  })
}
</script>

<template>
  <AppDialog
    title="MaryTTS unit labels"
    :width-px="report?.mismatches.length ? 760 : 520"
    @close="emit('close')"
    @submit="report ? emit('close') : attempt(write)"
  >
    <UnitLabelsResult v-if="report" :report="report" />
    <template v-else>
      <p>
        Deletes short pauses, numbers the units, computes their context features, and makes the two agree.
      </p>
      <FormField label="Labels from">
        <select v-model="source">
          <option v-for="{ id, name } in speakers" :key="id" :value="id">The best takes of {{ name }}</option>
          <option value="folder">A MaryTTS voice-building folder</option>
        </select>
      </FormField>
      <div v-if="source === 'folder'" class="row">
        <AppButton :icon="FolderOpen" @click="pickVoiceFolder">Choose the folder…</AppButton>
        <span class="small muted grow truncate">{{
          voiceFolder ? fileNameOf(voiceFolder) : 'With ehmm/lab or lab, and phonefeatures or text'
        }}</span>
      </div>
      <FormField
        label="Pause threshold (ms)"
        hint="A pause no longer than this is shared between its neighbours."
      >
        <input v-model.number="thresholdMs" type="number" min="0" max="5000" required />
      </FormField>
      <FolderField v-model="outFolder" label="Write to" />
      <JobProgress command="labels.writeUnits" />
      <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    </template>
    <template #actions>
      <RevealButton v-if="report" :path="report.folder" />
      <AppButton v-else @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" type="submit" :busy="isBusy" :disabled="!isReady">{{
        report ? 'Done' : 'Write'
      }}</AppButton>
    </template>
  </AppDialog>
</template>
