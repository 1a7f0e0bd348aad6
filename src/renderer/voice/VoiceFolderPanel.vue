<script setup lang="ts">
import { countOf, formatDuration } from '../../common/format'
import { troublesOf } from '../../common/contracts/voice'
import { useLastRun } from '../bridge/last-run'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import FolderField from '../components/FolderField.vue'
import JobProgress from '../components/JobProgress.vue'
import ResultNotice from '../components/ResultNotice.vue'
import { useOutputFolder } from '../bridge/paths'
import LeftOutList from './LeftOutList.vue'
import type { VoiceSpeaker } from './voice-store'

const { speaker } = defineProps<{ speaker: VoiceSpeaker }>()
const folder = useOutputFolder(() => `marytts-voice-${speaker.name}`)
const { result, isOutdated, isRunning } = useLastRun('voice.build', {
  request: () => (folder.value ? { speaker: speaker.id, folder: folder.value } : undefined),
  restore: (input) => input.speaker === speaker.id && (folder.value = input.folder)
})
</script>

<template>
  <section class="panel padded stack" aria-labelledby="voice-folder">
    <div>
      <h2 id="voice-folder">Unit-selection voice</h2>
      <p class="muted small">
        Timelines, units, features and tree in MaryTTS's formats, for the speaker “{{ speaker.name }}”.
      </p>
    </div>
    <div class="row bottom">
      <FolderField v-model="folder" class="grow" label="Voice folder" />
      <AppButton
        :busy="isRunning"
        :disabled="!folder"
        @click="call('voice.build', { speaker: speaker.id, folder: folder! })"
        >Write voice</AppButton
      >
    </div>
    <JobProgress command="voice.build" />
    <template v-if="result?.speaker === speaker.name">
      <ResultNotice
        title="The voice is written"
        noun="voice"
        :folder="result.folder"
        :is-outdated="isOutdated"
        :cautions="troublesOf(result)"
      >
        {{ countOf(result.takes, 'take') }} by {{ result.speaker }}, {{ formatDuration(result.seconds) }}.
      </ResultNotice>
      <LeftOutList v-if="!isOutdated" :left-out="result.leftOut" />
    </template>
  </section>
</template>
