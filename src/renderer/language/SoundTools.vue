<script setup lang="ts">
import { Volume2 } from '@lucide/vue'
import { ref, watch } from 'vue'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import { useLoudspeaker } from '../record/chosen-loudspeaker'

/** For those who know no phonetics: respell the word as it sounds, and hear eSpeak say the result. */
const { word, transcription } = defineProps<{ word?: string; transcription: string; isWrong: boolean }>()
const emit = defineEmits<{ type: [word: string, transcription: string]; confirm: [word: string] }>()
const respelling = ref('')
const loudspeaker = useLoudspeaker()

watch(
  () => word,
  () => (respelling.value = '')
)

async function transcribe(): Promise<void> {
  const [target, text] = [word!, respelling.value]
  const { tokens } = await call('language.analyse', { text })
  const phones = tokens
    .map((token) => token.transcription)
    .filter(Boolean)
    .join(' - ')
  // Another word may have been chosen meanwhile, which empties the field.
  const isLatest = target !== word || text === respelling.value
  if (isLatest && phones !== '') emit('type', target, phones)
}

async function confirm(): Promise<void> {
  const target = word!
  await transcribe()
  emit('confirm', target)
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
      :placeholder="word ? `“${word}” sounds like…` : 'Sounds like…'"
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
  width: 190px;
  height: 28px;
}
</style>
