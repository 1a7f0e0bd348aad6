<script setup lang="ts">
import { ListPlus, RefreshCw } from '@lucide/vue'
import { computed } from 'vue'
import { formatCount, formatDuration, formatShare } from '../../common/format'
import { readingLength } from '../../common/reading-time'
import { describeRecordingTime, recordingSeconds } from '../../common/contracts/recording-time'
import { sumBy } from '../../common/statistics'
import { describeShortness, type Reach } from '../../common/contracts/selection'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import StatFigure from '../components/StatFigure.vue'
import { useAppStore } from '../shell/app-store'
import { useEditsStore } from './edits-store'
import { useScriptStore } from './script-store'

const emit = defineEmits<{ extend: [] }>()
const app = useAppStore()
const store = useScriptStore()
const edits = useEditsStore()
const isBusy = computed(() => Boolean(app.jobOf('script.select') ?? app.jobOf('script.topUp')))
const hasCorpus = computed(() => (store.coverage?.corpus.reliable ?? 0) > 0)

const wanted = computed(() => store.prompts?.filter(({ unwanted }) => !unwanted))

const timeNote = computed(() => {
  if (!wanted.value?.length || !store.pace) return undefined
  const letters = sumBy(wanted.value, ({ text }) => readingLength(text))
  const seconds = recordingSeconds({ prompts: wanted.value.length, letters }, store.pace)
  return `${describeRecordingTime(seconds)} to record`
})

const promptNote = computed(() => {
  const recorded = wanted.value?.filter(({ id }) => store.recorded?.has(id)).length ?? 0
  const { unwanted } = store.script!
  return `${formatCount(recorded)} recorded${unwanted > 0 ? `, ${formatCount(unwanted)} unwanted` : ''}`
})

/** Whether the script has less than its settings ask for, and the corpus could make that good. */
const needsTopUp = computed(() => {
  const { origin, coverage, script } = store
  if (!origin || !coverage || !script || coverage.spareSentences === 0) return false
  const { sentences, minutes, goal, stopAtGoal } = origin.settings
  if (origin.wasComplete && coverage[goal].covered < coverage[goal].reachable) return true
  if (minutes !== undefined) return coverage.phones + coverage.corpus.minPhones <= (origin.phones ?? 0)
  return script.wanted < (sentences ?? 0) && !(stopAtGoal && origin.wasComplete)
})

const proof = computed(() => {
  const { origin, coverage } = store
  return origin && coverage && describeShortness(origin, coverage)
})

function reachOf(reach: Reach | undefined, unit = ''): { value: string; note?: string } {
  if (!reach) return { value: '…', note: 'measuring' }
  if (!hasCorpus.value) return { value: formatCount(reach.covered), note: 'no corpus to compare with' }
  const note = `${formatCount(reach.covered)} of ${formatCount(reach.reachable)} ${unit}`.trim()
  return { value: formatShare(reach.covered / reach.reachable || 0, 1), note }
}

async function topUp(): Promise<void> {
  edits.reportSelection(await call('script.topUp', { script: store.script!.id }))
}
</script>

<template>
  <section class="panel figures" aria-label="Size and coverage">
    <StatFigure label="Prompts" :value="formatCount(store.script!.wanted)" :note="promptNote" />
    <StatFigure
      label="Speech"
      :value="store.coverage ? formatDuration(store.coverage.seconds) : '…'"
      :note="proof ?? timeNote"
    />
    <StatFigure
      label="Diphones"
      title="Pairs of neighbouring sounds"
      v-bind="reachOf(store.coverage?.diphones, 'sound pairs')"
    />
    <StatFigure
      label="With prosody"
      title="The same pairs, with each kind of stress and intonation"
      v-bind="reachOf(store.coverage?.prosody)"
    />
    <div v-if="hasCorpus" class="row actions">
      <AppButton v-if="needsTopUp" variant="primary" :icon="RefreshCw" :disabled="isBusy" @click="topUp"
        >Top up</AppButton
      >
      <AppButton v-else :icon="ListPlus" :disabled="isBusy" @click="emit('extend')">Extend…</AppButton>
    </div>
  </section>
</template>

<style scoped>
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2) var(--space-6);
  padding: var(--space-3) var(--space-4);
}

.actions {
  margin-inline-start: auto;
}

@container screen (max-width: 900px) {
  .figures {
    column-gap: var(--space-5);
  }
}
</style>
