<script setup lang="ts">
import { computed } from 'vue'
import { type CorpusSummary, doubtNames, doubtsUnder, type Strictness } from '../../common/contracts/corpus'
import { formatCount, formatShare } from '../../common/format'
import { call } from '../bridge/studio'
import DisclosureSection from '../components/DisclosureSection.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { useSentenceSearch } from './search-store'

const { summary } = defineProps<{ summary: CorpusSummary }>()
const search = useSentenceSearch()
const levels = [
  { value: 'lax', label: 'Lax' },
  { value: 'strict', label: 'Strict' }
] as const
const reasons = computed(() => doubtsUnder(summary.strictness).filter((doubt) => summary.doubts[doubt] > 0))
const strictness = computed({
  get: () => summary.strictness,
  set: (strictness: Strictness) => void call('corpus.setStrictness', { strictness })
})
</script>

<template>
  <section class="reliability panel" aria-labelledby="reliability-title">
    <div class="line">
      <h2 id="reliability-title">Reliable</h2>
      <strong>{{ formatShare(summary.reliable / Math.max(1, summary.sentences), 1) }}</strong>
    </div>
    <p class="muted small">Scripts are chosen from the sentences whose pronunciation is known.</p>
    <div v-if="reasons.length > 0">
      <button
        v-for="doubt in reasons"
        :key="doubt"
        type="button"
        class="reason line small"
        :aria-pressed="search.show === doubt"
        @click="search.show = search.show === doubt ? 'all' : doubt"
      >
        {{ doubtNames[doubt] }}<span class="muted">{{ formatCount(summary.doubts[doubt]) }}</span>
      </button>
    </div>
    <DisclosureSection title="Checking" :summary="strictness === 'strict' ? 'Strict' : 'Lax'">
      <SegmentedControl v-model="strictness" label="How strictly sentences are checked" :options="levels" />
      <p class="muted small">
        Lax accepts pronunciations that rules give. Strict wants every word confirmed or in the lexicon, on
        the Language screen.
      </p>
    </DisclosureSection>
  </section>
</template>

<style scoped>
.reliability {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: var(--space-2);
  padding: var(--space-3);
}

h2 {
  font-size: var(--text-md);
}

.line {
  display: flex;
  justify-content: space-between;
  gap: var(--space-2);
}

.reason {
  width: calc(100% + 2 * var(--space-2));
  margin-inline: calc(-1 * var(--space-2));
  padding: var(--space-1) var(--space-2);
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: inherit;
  font-family: inherit;
  cursor: pointer;
}

.reason:hover {
  background: var(--surface-hover);
}

.reason[aria-pressed='true'] {
  background: var(--accent-tint);
  font-weight: 600;
}
</style>
