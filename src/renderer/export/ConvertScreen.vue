<script setup lang="ts">
import { ArrowLeft, AudioLines, FileAudio, FolderOpen } from '@lucide/vue'
import { storeToRefs } from 'pinia'
import { computed } from 'vue'
import { defaultAudio, type Preview } from '../../common/contracts/conversion'
import { countOf, formatCount, formatDuration } from '../../common/format'
import { call, host, pickFiles } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import CheckField from '../components/CheckField.vue'
import DropZone from '../components/DropZone.vue'
import EmptyState from '../components/EmptyState.vue'
import FolderField from '../components/FolderField.vue'
import IdLabel from '../components/IdLabel.vue'
import JobProgress from '../components/JobProgress.vue'
import ResultNotice from '../components/ResultNotice.vue'
import ScreenFrame from '../components/ScreenFrame.vue'
import AudioOptions from './AudioOptions.vue'
import { useConvertStore } from './convert-store'
import PreviewPanel from './PreviewPanel.vue'
import TwoPanels from './TwoPanels.vue'

const store = useConvertStore()
const { listing, allTakes, folder, audio, conversion, result, isOutdated, isRunning } = storeToRefs(store)

const files = computed(() => listing.value?.files ?? [])
const summary = computed(() => {
  if (!listing.value) return 'Trim, level and resample any recordings. No project is needed.'
  const { title, earlier } = listing.value
  const leftOut = earlier > 0 ? ` · ${countOf(earlier, 'earlier take')} left out` : ''
  return `${title} · ${countOf(files.value.length, 'file')}${leftOut}`
})

async function chooseFolder(): Promise<void> {
  const picked = await host.pickFolder('Folder to convert')
  if (picked) await store.choose([picked])
}

async function chooseFiles(): Promise<void> {
  await store.choose(await pickFiles({ multiple: true }))
}

function loadPreview(index: number): Promise<Preview> {
  return call('convert.preview', { ...conversion.value, file: files.value[index].file })
}
</script>

<template>
  <DropZone hint="Drop audio files or a folder" :disabled="isRunning" @paths="store.choose">
    <ScreenFrame title="Convert audio" :summary="summary" fills>
      <template #actions>
        <AppButton variant="ghost" :icon="ArrowLeft" @click="$router.push('/')">Back</AppButton>
        <template v-if="listing">
          <AppButton :icon="FolderOpen" :disabled="isRunning" @click="chooseFolder">Choose folder…</AppButton>
          <AppButton :icon="FileAudio" :disabled="isRunning" @click="chooseFiles">Choose files…</AppButton>
          <AppButton variant="primary" :icon="AudioLines" :busy="isRunning" @click="store.run"
            >Convert</AppButton
          ></template
        ></template
      >

      <JobProgress command="convert.run" />
      <EmptyState
        v-if="!listing"
        :icon="AudioLines"
        title="Drop recordings here"
        text="WAV, FLAC, MP3, Ogg or Opus. Clean copies go to another folder; your files are not changed."
      >
        <AppButton variant="primary" :icon="FolderOpen" @click="chooseFolder">Choose folder…</AppButton>
        <AppButton :icon="FileAudio" @click="chooseFiles">Choose files…</AppButton>
      </EmptyState>

      <template v-else>
        <ResultNotice
          v-if="result"
          noun="conversion"
          :title="
            result.converted > 0
              ? `Converted ${countOf(result.converted, 'file')}, ${formatDuration(result.seconds)}`
              : 'Nothing was converted'
          "
          :folder="result.folder"
          :is-outdated="isOutdated"
          :is-refused="result.converted === 0"
          :failures="result.failed.map(({ reason }) => reason)"
          :cautions="result.cautions"
          :warnings="result.warnings"
        >
          <p v-if="result.unchanged > 0" class="small">
            {{ formatCount(result.unchanged) }} already up to date
          </p>
        </ResultNotice>
        <TwoPanels>
          <template #settings>
            <FolderField v-model="folder" label="Convert to" />
            <CheckField
              v-if="listing.earlier > 0 || allTakes"
              label="Best take only"
              hint="Of Redstart’s w0001.wav, w0001a.wav and w0001b.wav, just the first."
              :model-value="!allTakes"
              @update:model-value="store.setAllTakes(!$event)"
            />
            <AudioOptions v-model="audio" :defaults="defaultAudio" allows-flac open />
          </template>
          <PreviewPanel v-slot="{ index }" label="Files" :count="files.length" :load="loadPreview">
            <IdLabel :name="files[index].name" />
          </PreviewPanel>
        </TwoPanels>
      </template>
    </ScreenFrame>
  </DropZone>
</template>
