<script setup lang="ts">
import { ArrowRight, FileText } from '@lucide/vue'
import { computed, ref } from 'vue'
import { countOf, formatShare } from '../../common/format'
import type { LanguageOverview, WordView } from '../../common/contracts/language'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import EmptyState from '../components/EmptyState.vue'
import StatFigure from '../components/StatFigure.vue'
import GapsNotice from './GapsNotice.vue'
import RulesSummary from './RulesSummary.vue'
import WordTable from './WordTable.vue'

const { overview } = defineProps<{ overview: LanguageOverview }>()
const view = ref<WordView>('frequent')
const search = ref('')
const scripts = useQuery(['script'], () => call('script.list')).data
const isScriptNext = computed(
  () =>
    scripts.value?.length === 0 &&
    overview.runningWords > 0 &&
    (overview.origin === 'espeak' || Boolean(overview.rules))
)
const shareOf = (words: number): string => formatShare(words / Math.max(1, overview.runningWords), 1)
const note = computed(() => {
  const { confirmedWords, lexiconWords, runningLexicon } = overview
  const imported = lexiconWords > 0 ? `; the lexicon covers ${shareOf(runningLexicon)} more` : ''
  return countOf(confirmedWords, 'word') + imported
})

function find(word: string): void {
  view.value = 'frequent'
  search.value = word
}
</script>

<template>
  <div
    v-if="overview.runningWords + overview.confirmedWords + overview.lexiconWords > 0"
    class="panel figures"
  >
    <StatFigure label="Running text confirmed" :value="shareOf(overview.runningConfirmed)" :note="note" />
    <RulesSummary
      v-if="overview.origin !== 'espeak' || overview.rules?.isUsed"
      :overview="overview"
      @trained="view = 'uncertain'"
    />
    <p v-else class="muted small">
      eSpeak pronounces every word, so nothing here needs doing. If it gets a name wrong, find the word, spell
      it under “Sounds like”, listen, and press Enter.
    </p>
    <AppButton v-if="isScriptNext" :icon="ArrowRight" @click="$router.push('/script')"
      >Make a script</AppButton
    >
  </div>
  <GapsNotice :overview="overview" @find="find" />
  <WordTable v-model:view="view" v-model:search="search">
    <template #empty>
      <EmptyState
        :icon="FileText"
        title="No words yet"
        text="The words of the corpus are listed here, most frequent first, with their pronunciations."
      >
        <AppButton variant="primary" @click="$router.push('/corpus')">Add text</AppButton>
      </EmptyState>
    </template>
  </WordTable>
</template>

<style scoped>
.figures {
  display: grid;
  grid-template-columns: minmax(170px, auto) minmax(0, 1fr);
  grid-auto-flow: column;
  align-items: center;
  gap: var(--space-4);
  padding: var(--space-2) var(--space-4);
}

@container screen (max-width: 560px) {
  .figures {
    grid-template-columns: minmax(0, 1fr);
    grid-auto-flow: row;
  }
}
</style>
