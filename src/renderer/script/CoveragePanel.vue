<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf, formatCount } from '../../common/format'
import AppButton from '../components/AppButton.vue'
import LoadingState from '../components/LoadingState.vue'
import CoverageCurve from './CoverageCurve.vue'
import HeatMap from './HeatMap.vue'
import OffersDialog from './OffersDialog.vue'
import { useScriptStore } from './script-store'

const gapsListed = 24
const store = useScriptStore()
const opened = ref<[first: string, next: string]>()

/** The most common first, since the voice will miss those most often. */
const gaps = computed(() =>
  (store.coverage?.cells ?? [])
    .filter(({ prompts }) => prompts === 0)
    .sort((a, b) => b.sentences - a.sentences)
)

const hasCorpus = computed(() => (store.coverage?.corpus.reliable ?? 0) > 0)
const gapsTitle = computed(() => {
  if (!hasCorpus.value) return 'Gaps'
  return gaps.value.length > 0 ? countOf(gaps.value.length, 'gap') : 'No gaps'
})

const nameOf = (phone: number): string => store.coverage!.phoneList[phone].name

function open(first: number, next: number): void {
  opened.value = [nameOf(first), nameOf(next)]
}
</script>

<template>
  <LoadingState v-if="!store.coverage" label="Measuring the coverage" />
  <template v-else>
    <div class="top">
      <section class="panel padded stack">
        <CoverageCurve :coverage="store.coverage" />
      </section>
      <section class="panel padded stack">
        <h2>{{ gapsTitle }}</h2>
        <p v-if="!hasCorpus" class="muted small">
          Gaps are the diphones that the corpus has and the script lacks.
          <RouterLink to="/corpus">Add text</RouterLink> to find them.
        </p>
        <p v-else-if="gaps.length === 0" class="muted small">
          The script has every diphone that it can get from the corpus.
        </p>
        <template v-else>
          <p class="muted small">
            Diphones that the script lacks, the most common first. Choose one to see sentences that fill it.
          </p>
          <div class="row gaps">
            <AppButton
              v-for="{ first, next } in gaps.slice(0, gapsListed)"
              :key="`${first} ${next}`"
              size="small"
              @click="open(first, next)"
            >
              <span class="visually-hidden">Fill </span>{{ nameOf(first) }} {{ nameOf(next) }}
            </AppButton>
            <span v-if="gaps.length > gapsListed" class="muted small"
              >and {{ formatCount(gaps.length - gapsListed) }} more in the map</span
            >
          </div>
        </template>
        <p v-if="store.coverage.recordedElsewhere > 0" class="muted small">
          Coverage includes {{ countOf(store.coverage.recordedElsewhere, 'prompt') }} recorded in other
          scripts.
        </p>
      </section>
    </div>
    <section v-if="store.coverage.cells.length > 0" class="panel padded stack">
      <HeatMap :coverage="store.coverage" @open="open" />
    </section>
  </template>
  <OffersDialog v-if="opened" :diphone="opened" @close="opened = undefined" />
</template>

<style scoped>
.top {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: var(--space-4);
}

.gaps {
  gap: var(--space-1);
}

@container screen (max-width: 640px) {
  .top {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
