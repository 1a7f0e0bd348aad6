<script setup lang="ts">
import { AudioLines, FileText, Mic, PackageOpen } from '@lucide/vue'
import { storeToRefs } from 'pinia'
import { computed } from 'vue'
import type { Preview } from '../../common/contracts/conversion'
import { audioSettingsOf, failuresOf, formatInfo } from '../../common/contracts/export'
import { countOf, formatCount, formatDuration } from '../../common/format'
import { call, host } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import EmptyState from '../components/EmptyState.vue'
import FlagBadge from '../components/FlagBadge.vue'
import FolderField from '../components/FolderField.vue'
import IdLabel from '../components/IdLabel.vue'
import JobProgress from '../components/JobProgress.vue'
import LoadingState from '../components/LoadingState.vue'
import NoticeBox from '../components/NoticeBox.vue'
import ResultNotice from '../components/ResultNotice.vue'
import ScreenFrame from '../components/ScreenFrame.vue'
import SpokenText from '../components/SpokenText.vue'
import AudioOptions from './AudioOptions.vue'
import DatasetOptions from './DatasetOptions.vue'
import { useExportStore } from './export-store'
import FormatPicker from './FormatPicker.vue'
import PreviewPanel from './PreviewPanel.vue'
import ScopeFields from './ScopeFields.vue'
import TwoPanels from './TwoPanels.vue'
import WrongTakes from './WrongTakes.vue'

const store = useExportStore()
const { choices, audio, options, outline, folder, leaving, result, isOutdated, isRunning } =
  storeToRefs(store)

const clips = computed(() => outline.value?.clips ?? [])
const format = computed(() => choices.value.format)

/** Each count with its words, for those that are not zero. */
function counted(counts: [number, string][]): string[] {
  return counts.filter(([count]) => count > 0).map(([count, words]) => `${formatCount(count)} ${words}`)
}

const summary = computed(() => {
  if (!outline.value?.hasTakes) return 'Turn your best takes into a dataset for training'
  const { recordedSeconds, unrecorded, leftOut, drafts, unchecked } = outline.value
  const flagged = clips.value.filter(({ flags }) => flags.length > 0).length
  return [
    `${countOf(clips.value.length, 'clip')}, ${formatDuration(recordedSeconds)} before trimming`,
    ...counted([
      [flagged, 'flagged'],
      [unchecked, 'with unchecked words'],
      [leftOut - drafts, 'left out'],
      [drafts, 'with a draft text'],
      [unrecorded, 'not recorded']
    ])
  ].join(' · ')
})

const resultDetails = computed(() => {
  if (!result.value) return []
  const { unchanged, flagged, removed, skipped } = result.value
  const leftOut = skipped.filter(({ kind }) => kind === 'left-out').length
  const oldFiles = removed === 1 ? 'old file removed' : 'old files removed'
  return counted([
    [unchanged, 'already up to date'],
    [flagged, 'flagged'],
    [leftOut, 'left out'],
    [removed, oldFiles]
  ])
})

function loadPreview(index: number): Promise<Preview> {
  return call('export.preview', { take: clips.value[index].take, options: options.value })
}
</script>

<template>
  <ScreenFrame title="Export" :summary="summary" fills>
    <template #actions>
      <AppButton variant="ghost" :icon="AudioLines" @click="$router.push('/convert')"
        >Convert other audio</AppButton
      >
      <AppButton
        v-if="outline?.hasTakes"
        variant="primary"
        :icon="PackageOpen"
        :busy="isRunning"
        :disabled="clips.length === 0"
        @click="store.run"
      >
        Export
      </AppButton>
    </template>

    <EmptyState
      v-if="outline && !outline.hasTakes"
      :icon="PackageOpen"
      title="Nothing to export yet"
      text="Record a few prompts. Their best takes are then trimmed, levelled and laid out for the trainer that you choose."
    >
      <AppButton variant="primary" :icon="Mic" @click="$router.push('/record')">Go to Record</AppButton>
    </EmptyState>

    <template v-else-if="outline">
      <JobProgress command="export.run" />
      <ResultNotice
        v-if="result"
        noun="export"
        :title="
          result.exported > 0
            ? `Exported ${countOf(result.exported, 'clip')}, ${formatDuration(result.seconds)}`
            : 'Nothing was exported'
        "
        :folder="result.folder"
        :is-outdated="isOutdated"
        :is-refused="result.exported === 0"
        :failures="failuresOf(result)"
        :cautions="result.cautions"
        :warnings="result.warnings"
      >
        <p v-if="resultDetails.length > 0" class="small">{{ resultDetails.join(' · ') }}</p>
        <template #actions>
          <AppButton :icon="FileText" @click="host.openReport(result.report)">Open report</AppButton>
        </template>
      </ResultNotice>
      <WrongTakes :wrong="outline.wrong" :options="options" />

      <TwoPanels>
        <template #settings>
          <FormatPicker :model-value="format" @update:model-value="store.change({ format: $event })" />
          <ScopeFields :outline="outline" :options="options" @change="store.change" />
          <FolderField v-model="folder" label="Export to" />
          <NoticeBox v-if="leaving && clips.length > 0" class="small" tone="warning">
            Exporting here removes {{ countOf(leaving, 'clip') }} of the earlier export.
          </NoticeBox>
          <AudioOptions
            :key="format"
            v-model="audio"
            :defaults="audioSettingsOf({ format })"
            :allows-flac="formatInfo[format].readsFlac ?? false"
          />
          <DatasetOptions :format="format" :choices="choices" @change="store.change" />
        </template>
        <PreviewPanel v-slot="{ index }" label="Clips" :count="clips.length" :load="loadPreview">
          <IdLabel class="id muted small" :name="clips[index].id" />
          <SpokenText class="grow truncate" :text="clips[index].text" />
          <FlagBadge v-if="clips[index].flags.length > 0" :flag="clips[index].flags[0]" />
        </PreviewPanel>
      </TwoPanels>
    </template>
    <LoadingState v-else label="Listing the clips" />
  </ScreenFrame>
</template>

<style scoped>
/* Only the id tells two speakers' clips of one text apart, so the text gives way first. */
.id.id-label {
  flex: none;
  max-width: 65%;
}
</style>
