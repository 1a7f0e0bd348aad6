<script setup lang="ts">
import { ChartLine, TriangleAlert } from '@lucide/vue'
import { computed, ref } from 'vue'
import { countOf, formatCount } from '../../common/format'
import { driftMeasures, type SessionSummary } from '../../common/contracts/review'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import { formatTime } from '../components/dates'
import EmptyState from '../components/EmptyState.vue'
import LoadingState from '../components/LoadingState.vue'
import StatusBadge from '../components/StatusBadge.vue'
import { driftOf, usualOf } from './drift'
import DriftChart from './DriftChart.vue'
import { useReviewList } from './list-store'
import { formatMeasure, measureInfo } from './measures'
import { useShownTake } from './take-store'

const emit = defineEmits<{ showTakes: [] }>()
const [list, shown] = [useReviewList(), useShownTake()]
const speaker = ref(list.query.speaker ?? shown.take?.speaker ?? list.speakers![0].id)
const { data: sessions } = useQuery(['takes'], () => call('speakers.sessions', { speaker: speaker.value }))

const rows = computed(() => {
  const all = sessions.value ?? []
  const usual = driftMeasures.map((measure) => usualOf(all, measure))
  return all.map((session) => ({
    session,
    cells: driftMeasures.map((measure, index) => ({
      text: formatMeasure(measure, session.measures[measure]?.median),
      drift: driftOf(session, measure, usual[index])
    }))
  }))
})

const verdict = computed(() => {
  const drifting = rows.value.filter(({ cells }) => cells.some(({ drift }) => drift)).length
  if (rows.value.length < 2) return 'Drift shows from the second recording session on.'
  if (drifting === 0) return `All ${formatCount(rows.value.length)} recording sessions sound alike.`
  return `${formatCount(drifting)} of ${countOf(rows.value.length, 'recording session')} ${drifting === 1 ? 'differs' : 'differ'} from the rest.`
})

function showTakes({ id, speaker }: SessionSummary): void {
  list.clearFilters()
  list.change({ session: id, speaker })
  emit('showTakes')
}
</script>

<template>
  <div class="row">
    <select v-if="list.speakers!.length > 1" v-model="speaker" aria-label="Speaker">
      <option v-for="{ id, name } in list.speakers" :key="id" :value="id">{{ name }}</option>
    </select>
    <p v-if="sessions?.length" class="grow" role="status">
      {{ verdict }}
      <span class="muted small"
        >A dot is a session’s median, a bar spans half of its takes, and the band is the usual range.</span
      >
    </p>
  </div>
  <div v-if="sessions?.length" class="drift stack">
    <div class="charts">
      <DriftChart
        v-for="measure in driftMeasures"
        :key="measure"
        :sessions="sessions"
        :measure="measure"
        @pick="showTakes"
      />
    </div>
    <div class="panel sheet">
      <table class="ruled-table small" aria-label="Recording sessions">
        <thead>
          <tr>
            <th>Session</th>
            <th>Device</th>
            <th v-for="measure in driftMeasures" :key="measure">{{ measureInfo[measure].label }}</th>
            <th>Takes</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ session, cells }, index) in rows" :key="session.id">
            <th scope="row">
              <span class="number">{{ index + 1 }}</span>{{ formatTime(session.startedAt) }}
            </th>
            <td class="device truncate muted" :title="session.device">{{ session.device || '–' }}</td>
            <td v-for="({ text, drift }, column) in cells" :key="column">
              {{ text }}
              <StatusBadge v-if="drift" tone="warning" :icon="TriangleAlert">{{ drift }}</StatusBadge>
            </td>
            <td>
              <AppButton size="small" variant="ghost" @click="showTakes(session)"
                >Show {{ formatCount(session.takes) }}</AppButton
              >
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
  <EmptyState
    v-else-if="sessions"
    :icon="ChartLine"
    title="Nothing to compare yet"
    text="Once this speaker has takes, their loudness, noise, pitch and pace are compared across recording sessions here."
  />
  <LoadingState v-else label="Comparing the recording sessions" />
</template>

<style scoped>
.drift {
  flex: 1 1 0;
  overflow: hidden auto;
}

.charts {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-3);
}

.sheet {
  flex: none;
  overflow-x: auto;
}

th,
td {
  font-weight: 400;
  white-space: nowrap;
}

.number {
  display: inline-block;
  min-width: 28px;
  font-weight: 600;
}

.device {
  max-width: 140px;
}

@container screen (max-width: 560px) {
  .charts {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
