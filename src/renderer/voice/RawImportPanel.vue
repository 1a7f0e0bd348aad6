<script setup lang="ts">
import { FolderInput } from '@lucide/vue'
import { ref, shallowRef } from 'vue'
import { countOf, formatCount } from '../../common/format'
import type { RawEncoding } from '../../common/contracts/voice'
import { call, host, type ResultOf } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import FormField from '../components/FormField.vue'
import JobProgress from '../components/JobProgress.vue'
import MessageList from '../components/MessageList.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { useAppStore } from '../shell/app-store'
import { useVoiceStore } from './voice-store'

const rates = [8000, 16_000, 22_050, 32_000, 44_100, 48_000]
const encodings: Record<RawEncoding, string> = {
  auto: '16-bit, either byte order',
  little: '16-bit, little-endian',
  big: '16-bit, big-endian',
  mulaw: 'μ-law, G.711',
  'marytts-mulaw': 'μ-law, MaryTTS'
}

const app = useAppStore()
const store = useVoiceStore()
const rateHz = ref<number>()
const encoding = ref<RawEncoding>('auto')
const speaker = ref('')
const result = shallowRef<ResultOf<'voice.import'>>()

async function importFolder(): Promise<void> {
  const folder = await host.pickFolder('Choose the folder of raw audio and text')
  if (!folder) return
  result.value = undefined
  const name = speaker.value.trim() || store.speakers?.[0]?.name
  result.value = await call('voice.import', {
    folder,
    speaker: name,
    rateHz: rateHz.value,
    encoding: encoding.value
  })
}
</script>

<template>
  <section class="panel padded stack" aria-labelledby="voice-import">
    <div>
      <h2 id="voice-import">Import training data</h2>
      <p class="muted small">
        A folder of headerless <code>.raw</code> audio, with text or Festival <code>.utt</code> files, becomes
        prompts and takes. A subfolder names its speaker.
      </p>
    </div>
    <div class="row bottom">
      <FormField label="Otherwise spoken by"
        ><input v-model="speaker" size="14" maxlength="100" :placeholder="store.speakers?.[0]?.name"
      /></FormField>
      <FormField label="Recorded at">
        <select v-model="rateHz">
          <option :value="undefined">As configured, or 16,000 Hz</option>
          <option v-for="rate in rates" :key="rate" :value="rate">{{ formatCount(rate) }} Hz</option>
        </select>
      </FormField>
      <FormField label="Samples">
        <select v-model="encoding">
          <option v-for="(label, value) in encodings" :key="value" :value="value">{{ label }}</option>
        </select>
      </FormField>
      <AppButton class="go" :icon="FolderInput" :busy="!!app.jobOf('voice.import')" @click="importFolder"
        >Import folder…</AppButton
      >
    </div>
    <JobProgress command="voice.import" />
    <NoticeBox
      v-if="result"
      :tone="result.refused.length > 0 ? 'warning' : 'good'"
      :title="`Imported ${countOf(result.takes, 'take')}`"
    >
      <p v-if="result.speakers.length > 0">Spoken by {{ result.speakers.join(', ') }}.</p>
      <p v-if="result.duplicates > 0">{{ countOf(result.duplicates, 'file') }} had been imported before.</p>
    </NoticeBox>
    <MessageList v-if="result?.refused.length" label="Files not imported" :messages="result.refused" />
    <MessageList v-if="result?.warnings.length" label="Warnings" :messages="result.warnings" />
  </section>
</template>

<style scoped>
.go {
  margin-inline-start: auto;
}
</style>
