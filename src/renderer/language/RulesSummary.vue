<script setup lang="ts">
import { GraduationCap } from '@lucide/vue'
import { computed } from 'vue'
import { countOf, formatShare } from '../../common/format'
import type { LanguageOverview } from '../../common/contracts/language'
import AppButton from '../components/AppButton.vue'
import StatFigure from '../components/StatFigure.vue'
import { useLanguageStore } from './language-store'

const { overview } = defineProps<{ overview: LanguageOverview }>()
const emit = defineEmits<{ trained: [] }>()
const store = useLanguageStore()
const canTrain = computed(() => overview.confirmedWords + overview.lexiconWords > overview.misfits)
const isDue = computed(() => overview.origin !== 'espeak' && (overview.rules?.isOutdated ?? true))

const figure = computed((): { label: string; value: string; note: string } => {
  const { words, heldOut, isOutdated } = overview.rules ?? {}
  const label = 'Letter-to-sound rules'
  if (!overview.rules)
    return {
      label,
      value: 'None yet',
      note: canTrain.value
        ? 'Rules learn from transcribed words, and predict the rest'
        : 'Confirm some words first: correct each, and press Enter'
    }
  if (words === undefined) return { label, value: 'Imported', note: 'Training replaces them' }
  const learnt = `From ${countOf(words, 'word')}${isOutdated ? ', since changed' : ''}`
  if (!heldOut) return { label, value: 'Trained', note: `${learnt}; too few to test` }
  const { origin, sentences, unpronouncedSentences } = overview
  const share = formatShare(1 - unpronouncedSentences / sentences)
  const reach =
    origin !== 'espeak' && unpronouncedSentences > 0 ? `; they can read ${share} of the sentences` : ''
  const withMarks = formatShare(heldOut.rightWithMarks / heldOut.words)
  return {
    label: 'Held-out words right',
    value: formatShare(heldOut.right / heldOut.words),
    note: `${learnt}; ${withMarks} with stress and syllables${reach}`
  }
})

async function train(): Promise<void> {
  await store.train()
  emit('trained')
}
</script>

<template>
  <div class="rules">
    <StatFigure v-bind="figure" class="grow" />
    <AppButton
      :variant="isDue && canTrain ? 'primary' : 'secondary'"
      :icon="GraduationCap"
      :disabled="!canTrain || store.isBusy"
      @click="train"
    >
      {{ overview.rules?.words ? 'Train again' : 'Train rules' }}
    </AppButton>
  </div>
</template>

<style scoped>
.rules {
  display: flex;
  align-items: center;
  gap: var(--space-3);
}
</style>
