<script setup lang="ts">
import { ref } from 'vue'
import { countOf } from '../../common/format'
import type { LexiconFormat } from '../../common/contracts/language'
import { call, host } from '../bridge/studio'
import CheckField from '../components/CheckField.vue'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import JobProgress from '../components/JobProgress.vue'
import { notify } from '../shell/toasts'
import { useLanguageStore } from './language-store'

const store = useLanguageStore()
const format = ref<LexiconFormat>('marytts')
const withPredictions = ref(!store.overview?.confirmedWords && !store.overview?.lexiconWords)

const formats: Record<LexiconFormat, { name: string; hint: string; ending: string }> = {
  marytts: { name: 'MaryTTS text', hint: 'With stress, syllables and function words.', ending: 'txt' },
  cmudict: {
    name: 'CMUdict style',
    hint: 'Spaced phones, with a stress digit on each vowel.',
    ending: 'dict'
  },
  mfa: { name: 'Montreal Forced Aligner', hint: 'Spaced phones alone.', ending: 'dict' }
}

async function save(): Promise<void> {
  const options = { format: format.value, withPredictions: withPredictions.value }
  const saved = await host.saveFile(
    'Export the lexicon',
    `${store.locale}.${formats[format.value].ending}`,
    (file) => call('lexicon.export', { file, ...options })
  )

  if (saved) notify(`Exported ${countOf(saved.result, 'word')}.`)
}
</script>

<template>
  <FormDialog title="Export the lexicon" action="Export" :run="save">
    <FormField label="Format" :hint="formats[format].hint">
      <select v-model="format">
        <option v-for="({ name }, value) in formats" :key="value" :value="value">{{ name }}</option>
      </select>
    </FormField>
    <CheckField
      v-model="withPredictions"
      label="Include predicted words"
      hint="Otherwise only the confirmed and the imported words are written."
    />
    <JobProgress command="lexicon.export" />
  </FormDialog>
</template>
