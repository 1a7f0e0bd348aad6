<script setup lang="ts">
import { AudioLines, Hammer, Mic } from '@lucide/vue'
import { computed } from 'vue'
import { countOf, formatDuration } from '../../common/format'
import AppButton from '../components/AppButton.vue'
import EmptyState from '../components/EmptyState.vue'
import JobProgress from '../components/JobProgress.vue'
import LoadingState from '../components/LoadingState.vue'
import NoticeBox from '../components/NoticeBox.vue'
import ScreenFrame from '../components/ScreenFrame.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { useAppStore } from '../shell/app-store'
import { useViewSetting } from '../shell/project-store'
import BuildReport from './BuildReport.vue'
import HtsPanel from './HtsPanel.vue'
import RawImportPanel from './RawImportPanel.vue'
import SayPanel from './SayPanel.vue'
import { useVoiceStore } from './voice-store'
import VoiceFolderPanel from './VoiceFolderPanel.vue'

const views = [
  { value: 'preview', label: 'Preview' },
  { value: 'files', label: 'MaryTTS and HTS files' }
]

const store = useVoiceStore()
const app = useAppStore()
const view = useViewSetting('voice.view', 'preview')
const isBuilding = computed(() => app.jobOf('voice.buildPreview') !== undefined)
const invitation = computed(() => {
  const { takes = 0, seconds = 0 } = store.speaker ?? {}
  return `Build a preview from ${countOf(takes, 'take')} (${formatDuration(seconds)}). Then type any sentence to hear it, and see what to record next.`
})
</script>

<template>
  <ScreenFrame title="Voice" summary="A preview, cut and joined from the takes. It is not a neural voice.">
    <template #actions>
      <select
        v-if="store.recorded.length > 1"
        aria-label="Speaker"
        :value="store.speaker?.id"
        @change="store.chosenId = Number(($event.target as HTMLSelectElement).value)"
      >
        <option v-for="{ id, name } in store.recorded" :key="id" :value="id">{{ name }}</option>
      </select>
      <SegmentedControl v-model="view" label="Show" :options="views" />
    </template>

    <template v-if="view === 'files'">
      <VoiceFolderPanel v-if="store.speaker" :speaker="store.speaker" />
      <HtsPanel v-if="store.speaker" :speakers="store.recorded" />
      <RawImportPanel />
    </template>

    <template v-else-if="store.speaker">
      <JobProgress command="voice.buildPreview" />
      <template v-if="store.speaker.voice">
        <NoticeBox v-if="store.speaker.isStale && !isBuilding">
          Takes or pronunciations have changed since this voice was built.
          <template #actions>
            <AppButton :icon="Hammer" @click="store.build">Update voice</AppButton>
          </template>
        </NoticeBox>
        <SayPanel :speaker="store.speaker" />
        <BuildReport :voice="store.speaker.voice">
          <AppButton v-if="!store.speaker.isStale" :icon="Hammer" :disabled="isBuilding" @click="store.build"
            >Build again</AppButton
          >
        </BuildReport>
      </template>
      <EmptyState v-else :icon="AudioLines" title="Hear the recorded voice" :text="invitation">
        <AppButton variant="primary" :icon="Hammer" :busy="isBuilding" @click="store.build"
          >Build voice</AppButton
        >
      </EmptyState>
    </template>

    <EmptyState
      v-else-if="store.speakers"
      :icon="AudioLines"
      title="No takes to build a voice from"
      text="A few minutes of takes are enough to try it. After about twenty, most sentences can be understood."
    >
      <AppButton variant="primary" :icon="Mic" @click="$router.push('/record')">Go to Record</AppButton>
    </EmptyState>
    <LoadingState v-else label="Counting the takes" />
  </ScreenFrame>
</template>
