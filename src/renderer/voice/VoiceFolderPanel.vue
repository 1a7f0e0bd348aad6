<script setup lang="ts">
import { shallowRef } from 'vue'
import { countOf, formatDuration } from '../../common/format'
import type { VoiceSummary } from '../../common/contracts/voice'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import FolderField from '../components/FolderField.vue'
import JobProgress from '../components/JobProgress.vue'
import { useAppStore } from '../shell/app-store'
import { useOutputFolder } from '../bridge/paths'
import type { VoiceSpeaker } from './voice-store'
import WrittenNotice from './WrittenNotice.vue'

const { speaker } = defineProps<{ speaker: VoiceSpeaker }>()
const app = useAppStore()
const folder = useOutputFolder(() => `marytts-voice-${speaker.name}`)
const written = shallowRef<{ folder: string; voice: VoiceSummary }>()

async function write(place: string): Promise<void> {
  written.value = undefined
  written.value = { folder: place, voice: await call('voice.build', { speaker: speaker.id, folder: place }) }
}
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
      <AppButton :busy="!!app.jobOf('voice.build')" :disabled="!folder" @click="write(folder!)"
        >Write voice</AppButton
      >
    </div>
    <JobProgress command="voice.build" />
    <WrittenNotice
      v-if="written"
      title="The voice is written"
      :folder="written.folder"
      :left-out="written.voice.leftOut"
    >
      {{ countOf(written.voice.takes, 'take') }} by {{ written.voice.speaker }},
      {{ formatDuration(written.voice.seconds) }}.
    </WrittenNotice>
  </section>
</template>
