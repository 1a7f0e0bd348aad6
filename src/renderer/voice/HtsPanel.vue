<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf, formatCount, formatDuration } from '../../common/format'
import { troublesOf } from '../../common/contracts/voice'
import { useLastRun } from '../bridge/last-run'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import FolderField from '../components/FolderField.vue'
import FormField from '../components/FormField.vue'
import JobProgress from '../components/JobProgress.vue'
import ResultNotice from '../components/ResultNotice.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { useProjectStore, useViewSetting } from '../shell/project-store'
import { useOutputFolder } from '../bridge/paths'
import LeftOutList from './LeftOutList.vue'
import type { VoiceSpeaker } from './voice-store'

const { speakers } = defineProps<{ speakers: VoiceSpeaker[] }>()

const roleOptions = [
  { value: 'train', label: 'Train' },
  { value: 'adapt', label: 'Adapt' },
  { value: 'none', label: 'Leave out' }
]
const rates = [16_000, 22_050, 44_100, 48_000]
const settingNames = ['dataSet', 'trainSpkr', 'adaptSpkr', 'spkrMask', 'f0Ranges'] as const

const project = useProjectStore()
const roles = useViewSetting<Record<number, string>>('voice.roles', {})
const dataSet = ref('')
const rateHz = ref(rates[0])
const folder = useOutputFolder(() => 'hts')

const roleOf = (id: number): string => (speakers.length > 1 && roles.value[id]) || 'train'
const withRole = (role: string): VoiceSpeaker['id'][] =>
  speakers.map(({ id }) => id).filter((id) => roleOf(id) === role)
const canWrite = computed(() => withRole('train').length > 0)

const request = computed(() => ({
  train: withRole('train'),
  adapt: withRole('adapt'),
  dataSet: dataSet.value.trim() || undefined,
  rateHz: rateHz.value
}))
const {
  result: report,
  isOutdated,
  isRunning
} = useLastRun('voice.hts', {
  request: () => (folder.value ? { ...request.value, folder: folder.value } : undefined),
  restore(input) {
    dataSet.value = input.dataSet ?? ''
    rateHz.value = input.rateHz ?? rates[0]
    folder.value = input.folder
  }
})
</script>

<template>
  <section class="panel padded stack" aria-labelledby="voice-hts">
    <div>
      <h2 id="voice-hts">HMM training data</h2>
      <p class="muted small">
        Audio, labels, questions and settings. The training itself is done by HTS. To adapt a voice, use
        several speakers, or one person's styles recorded as speakers.
      </p>
    </div>
    <ul v-if="speakers.length > 1" class="speakers">
      <li v-for="{ id, name, takes, seconds } in speakers" :key="id" class="row">
        <span class="grow truncate">
          {{ name }}
          <span class="muted small">{{ countOf(takes, 'take') }}, {{ formatDuration(seconds) }}</span>
        </span>
        <SegmentedControl
          :model-value="roleOf(id)"
          :label="`Role of ${name}`"
          :options="roleOptions"
          @update:model-value="roles = { ...roles, [id]: $event }"
        />
      </li>
    </ul>
    <div class="row bottom">
      <FormField label="Data set"
        ><input v-model="dataSet" size="14" maxlength="60" :placeholder="project.project?.name"
      /></FormField>
      <FormField label="Sample rate">
        <select v-model="rateHz">
          <option v-for="rate in rates" :key="rate" :value="rate">{{ formatCount(rate) }} Hz</option>
        </select>
      </FormField>
      <FolderField v-model="folder" class="grow folder" label="HTS folder" />
      <AppButton
        :busy="isRunning"
        :disabled="!folder || !canWrite"
        @click="call('voice.hts', { ...request, folder: folder! })"
        >Write HTS data</AppButton
      >
    </div>
    <p v-if="!canWrite" class="small" role="status">Choose at least one speaker to train on.</p>
    <JobProgress command="voice.hts" />
    <ResultNotice
      v-if="report"
      noun="training data"
      title="The training data is written"
      :folder="report.folder"
      :is-outdated="isOutdated"
      :cautions="troublesOf(report)"
    >
      <dl class="settings small">
        <template v-for="name in settingNames.filter((setting) => report![setting])" :key="name">
          <dt>{{ name }}</dt>
          <dd>
            <code>{{ report[name] }}</code>
          </dd>
        </template>
      </dl>
    </ResultNotice>
    <LeftOutList v-if="report && !isOutdated" :left-out="report.leftOut" />
  </section>
</template>

<style scoped>
.folder {
  flex-basis: 180px;
}

.speakers {
  padding: 0;
  border-bottom: 1px solid var(--line);
}

.speakers li {
  padding: var(--space-2) 0;
  border-top: 1px solid var(--line);
}

.settings {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 0 var(--space-3);
  margin-top: var(--space-1);
}

code {
  white-space: pre-wrap;
}
</style>
