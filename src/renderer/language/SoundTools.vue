<script setup lang="ts">
import { Volume2 } from '@lucide/vue'
import { ref, watch } from 'vue'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import { useLoudspeaker } from '../record/chosen-loudspeaker'

/** For those who know no phonetics: respell the word as it sounds, and hear eSpeak say the result. */
const { word, transcription } = defineProps<{ word?: string; transcription: string; isWrong: boolean }>()
const emit = defineEmits<{ type: [transcription: string]; confirm: [] }>()
const respelling = ref('')
const loudspeaker = useLoudspeaker()

watch(
  () => word,
  () => (respelling.value = '')
)

async function transcribe(): Promise<void> {
  const text = respelling.value
  const { tokens } = await call('language.analyse', { text })
  const phones = tokens
    .map((token) => token.transcription)
    .filter(Boolean)
    .join(' - ')
  if (text === respelling.value && phones !== '') emit('type', phones)
}

async function confirm(): Promise<void> {
  await transcribe()
  emit('confirm')
}

async function listen(): Promise<void> {
  const { rateHz, samples } = await call('language.say', { word: word!, transcription })
  await loudspeaker.play({ rateHz, channels: [samples] })
}
</script>

<template>
  <div class="row">
    <input
      v-model="respelling"
      dir="auto"
      maxlength="80"
      spellcheck="false"
      placeholder="Sounds like…"
      title="Spell the chosen word as it sounds"
      aria-label="Sounds like"
      :disabled="!word"
      @input="transcribe"
      @keydown.enter.prevent="confirm"
    />
    <AppButton
      size="small"
      :icon="Volume2"
      :disabled="!word || isWrong || transcription.trim() === ''"
      @mousedown.prevent
      @click="listen"
      >Listen</AppButton
    >
  </div>
</template>

<style scoped>
input {
  width: 130px;
  height: 28px;
}
</style>
