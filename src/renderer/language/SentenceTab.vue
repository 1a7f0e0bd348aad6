<script setup lang="ts">
import { computed } from 'vue'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import DisclosureSection from '../components/DisclosureSection.vue'
import FormField from '../components/FormField.vue'
import SpokenText from '../components/SpokenText.vue'
import { useProjectStore, useViewSetting } from '../shell/project-store'
import SourceBadge from './SourceBadge.vue'
import TargetFeatures from './TargetFeatures.vue'

const project = useProjectStore()
const text = useViewSetting('language.sentence', '')
const sentence = useQuery(['language'], () => call('language.analyse', { text: text.value })).data
const tokens = computed(() => sentence.value?.tokens ?? [])
const example = useQuery(['corpus'], () => call('corpus.search', { show: 'reliable', limit: 1 })).data
</script>

<template>
  <FormField
    label="A sentence"
    hint="See how it is split, pronounced and intoned, as selection and voices will see it."
  >
    <input v-model="text" class="sentence" dir="auto" maxlength="500" :lang="project.language" />
  </FormField>
  <div v-if="text === '' && example?.sentences.length" class="row">
    <AppButton @click="text = example.sentences[0].text">Try one from the corpus</AppButton>
  </div>
  <template v-if="sentence && tokens.length > 0">
    <div class="panel scrolls" role="region" aria-label="Tokens" tabindex="0">
      <table class="ruled-table">
        <thead>
          <tr>
            <th>Token</th>
            <th>Part of speech</th>
            <th>Phones</th>
            <th>From</th>
            <th>Pitch accent</th>
            <th>Boundary tone</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(token, index) in tokens" :key="index">
            <th scope="row"><SpokenText :text="token.text" /></th>
            <td class="muted">{{ token.partOfSpeech === '$PUNCT' ? 'punctuation' : token.partOfSpeech }}</td>
            <td dir="ltr">{{ token.transcription }}</td>
            <td><SourceBadge :source="token.source" :problem="token.problem" /></td>
            <td>{{ token.accent }}</td>
            <td>{{ token.boundary }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <DisclosureSection
      v-if="sentence.targets.length > 0"
      title="Target features"
      :summary="`${sentence.featureNames.length} for each phone`"
    >
      <TargetFeatures :names="sentence.featureNames" :targets="sentence.targets" />
    </DisclosureSection>
  </template>
</template>

<style scoped>
.sentence {
  width: 100%;
}

.scrolls {
  overflow-x: auto;
}
</style>
