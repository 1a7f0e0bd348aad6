<script setup lang="ts">
import { computed } from 'vue'
import { countOf, formatCount } from '../../common/format'
import {
  describeProof,
  exclusionsOf,
  faultNames,
  type SelectionSettings
} from '../../common/contracts/selection'
import AppButton from '../components/AppButton.vue'
import { useScriptStore } from './script-store'
import UnwantedSentences from './UnwantedSentences.vue'

const emit = defineEmits<{ widen: [] }>()
const store = useScriptStore()
const corpus = computed(() => store.coverage?.corpus)
const yesOrNo = (isSet: boolean): string => (isSet ? 'Yes' : 'No')

function sizeOf({ sentences, minutes }: SelectionSettings): string {
  const sizes = [sentences && countOf(sentences, 'sentence'), minutes && `${minutes} min of speech`]
  return sizes.filter(Boolean).join(', at most ') || 'As long as the goal needs'
}

function methodRows({ method, mary, readable, questions }: SelectionSettings): string[][] {
  if (method === 'marytts') {
    const weights = `${mary.wantedWeight.join(', ')}; decrease ${mary.wantedWeightDecrease}; frequency ${mary.frequency}`
    return [
      ['Method', 'As MaryTTS picks'],
      ['Weights', weights]
    ]
  }
  return [
    ['Method', 'Shortest script'],
    ['Only easy to read', yesOrNo(readable)],
    ['Room for questions', yesOrNo(questions)]
  ]
}

/** What the script is like. */
const facts = computed(() => {
  const { origin, coverage } = store
  const rows: string[][] = []
  if (origin?.importedFrom) rows.push(['Imported from', origin.importedFrom])
  if (coverage) {
    const { questions, exclamations } = coverage
    rows.push(['Has', `${countOf(questions, 'question')}, ${countOf(exclamations, 'exclamation')}`])
  }
  if (origin?.proof?.phones && origin.provenAmong !== undefined) {
    const { phones, lowerBound } = origin.proof
    rows.push([
      'When selected',
      `The goal took ${countOf(phones, 'phone')}: ${describeProof(phones, lowerBound)}`
    ])
  }
  return rows
})

function settingRows(settings: SelectionSettings): string[][] {
  const limits = corpus.value
  return [
    ['Size', sizeOf(settings)],
    ['Covers first', settings.goal === 'prosody' ? 'Diphones with prosody' : 'Diphones'],
    ...methodRows(settings),
    [
      'Sentence length',
      limits ? `${formatCount(limits.minPhones)} to ${countOf(limits.maxPhones, 'phone')}` : '…'
    ],
    ['Builds on recordings', yesOrNo(settings.countRecorded)]
  ]
}

const groups = computed(() => [
  { title: 'This script', rows: facts.value },
  {
    // An imported list was made by none of them.
    title: store.origin?.importedFrom ? 'Settings for extending it' : 'Settings',
    rows: store.origin ? settingRows(store.origin.settings) : []
  }
])
</script>

<template>
  <div class="columns">
    <section class="panel padded stack">
      <template v-for="{ title, rows } in groups" :key="title">
        <h2>{{ title }}</h2>
        <dl>
          <template v-for="[term, value] in rows" :key="term">
            <dt class="muted">{{ term }}</dt>
            <dd>{{ value }}</dd>
          </template>
        </dl></template
      >
    </section>
    <section v-if="corpus && corpus.reliable > 0" class="panel padded stack">
      <h2>What was left out</h2>
      <p>
        {{ formatCount(corpus.eligible) }} of the corpus's
        {{ countOf(corpus.reliable, 'reliable sentence') }} can be selected.
      </p>
      <dl v-if="corpus.eligible < corpus.reliable" class="counts">
        <template v-for="{ count, text } in exclusionsOf(corpus)" :key="text">
          <dt>{{ formatCount(count) }}</dt>
          <dd class="muted">{{ text }}</dd>
        </template>
      </dl>
      <p v-if="corpus.widened" class="muted small">
        The corpus is small, so the usual length limits were widened.
      </p>
      <p v-if="corpus.waived.length > 0" class="muted small">
        Allowed, because so much of this corpus has them:
        {{ corpus.waived.map((fault) => faultNames[fault]).join('; ') }}.
      </p>
      <div v-if="corpus.eligible < corpus.reliable" class="row">
        <AppButton @click="emit('widen')">Widen the limits…</AppButton>
      </div>
    </section>
  </div>
  <UnwantedSentences />
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(320px, 100%), 1fr));
  gap: var(--space-4);
}

dl {
  display: grid;
  grid-template-columns: 10em minmax(0, 1fr);
  gap: 6px var(--space-4);
  overflow-wrap: anywhere;
}

.counts {
  grid-template-columns: max-content minmax(0, 1fr);
  column-gap: var(--space-2);
}

.counts dt {
  text-align: end;
}
</style>
