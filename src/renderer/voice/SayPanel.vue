<script setup lang="ts">
import { Download, Play, Square, Volume2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { directionOf } from '../../common/direction'
import { countOf, formatDuration } from '../../common/format'
import { maxSpokenCharacters } from '../../common/contracts/voice'
import { call, host } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { useKeyHelp } from '../shell/keys'
import { useProjectStore } from '../shell/project-store'
import GapsPanel from './GapsPanel.vue'
import { usePlayer } from './player'
import SourceList from './SourceList.vue'
import SpeechStrip from './SpeechStrip.vue'
import { useVoiceStore, type VoiceSpeaker } from './voice-store'

const { speaker } = defineProps<{ speaker: VoiceSpeaker }>()
const store = useVoiceStore()
const project = useProjectStore()
const player = usePlayer()
const chosenStretch = ref<number>()
const isPlaying = computed(() => player.playing.value === 'speech')
const facts = computed(() => {
  if (!store.spoken) return ''
  const { frames, rateHz, stretches } = store.spoken.speech
  const takes = new Set(stretches.map(({ source }) => source)).size
  return `${formatDuration(frames / rateHz)}, in ${countOf(stretches.length, 'stretch', 'stretches')} from ${countOf(takes, 'take')}`
})

useKeyHelp('Voice', () => [{ keys: ['Enter'], does: 'Speak the text' }])

function play(startFrame?: number): void {
  if (store.spoken) void player.play('speech', store.spoken.samples, store.spoken.speech.rateHz, startFrame)
}

async function speak(): Promise<void> {
  if (store.text.trim() === '') return
  await store.speak()
  chosenStretch.value = undefined
  if (!store.problem) play()
}

function speakOnEnter(event: KeyboardEvent): void {
  // An input method uses Enter to confirm its own characters.
  if (event.isComposing) return
  event.preventDefault()
  void speak()
}

function playFrom(stretch: number): void {
  chosenStretch.value = stretch
  play(store.spoken?.speech.stretches[stretch].startFrame)
}

async function save(text: string): Promise<void> {
  await host.saveFile('Save the speech', 'preview.wav', (file) =>
    call('voice.preview', { speaker: speaker.id, text, file })
  )
}
</script>

<template>
  <section class="panel padded stack" aria-label="Speak">
    <form class="say" @submit.prevent="speak">
      <textarea
        v-model="store.text"
        class="grow"
        rows="2"
        aria-label="Text to speak"
        placeholder="Type a sentence, and press Enter"
        :lang="project.language"
        :dir="directionOf(store.text)"
        :maxlength="maxSpokenCharacters"
        @keydown.enter.exact="speakOnEnter"
      />
      <AppButton
        type="submit"
        variant="primary"
        :icon="Volume2"
        :busy="store.isSpeaking"
        :disabled="store.text.trim() === ''"
        >Speak</AppButton
      >
    </form>
    <NoticeBox v-if="store.problem" tone="error">{{ store.problem }}</NoticeBox>
    <template v-if="store.spoken">
      <SpeechStrip
        :spoken="store.spoken"
        :chosen="chosenStretch"
        :cursor-frame="isPlaying ? player.frame.value : undefined"
        @choose="playFrom"
      />
      <div class="row">
        <AppButton :icon="isPlaying ? Square : Play" @click="isPlaying ? player.stop() : play()">{{
          isPlaying ? 'Stop' : 'Play'
        }}</AppButton>
        <AppButton :icon="Download" variant="ghost" @click="save(store.spoken.text)">Save as WAV…</AppButton>
        <span class="grow muted small facts" role="status">{{ facts }}</span>
      </div>
    </template>
  </section>
  <div v-if="store.spoken" class="details">
    <GapsPanel :speech="store.spoken.speech" />
    <SourceList v-model="chosenStretch" :spoken="store.spoken" :player="player" />
  </div>
</template>

<style scoped>
.say {
  display: flex;
  align-items: flex-start;
  gap: var(--space-3);
}

textarea {
  font-size: var(--text-lg);
}

.facts {
  text-align: end;
}

.details {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr));
  gap: var(--space-4);
}
</style>
