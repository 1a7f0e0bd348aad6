<script setup lang="ts">
import { computed } from 'vue'
import { formatLevel } from '../../common/format'
import type { DriftMeasure, SessionSummary } from '../../common/contracts/review'
import { formatTime } from '../components/dates'
import { driftOf, usualOf } from './drift'
import { formatMeasure, measureInfo } from './measures'

/** One measure across a speaker's sessions. The table beside it holds the same figures for keys and screen readers. */
const { sessions, measure } = defineProps<{ sessions: SessionSummary[]; measure: DriftMeasure }>()
const emit = defineEmits<{ pick: [session: SessionSummary] }>()

const maxLabels = 12
const usual = computed(() => usualOf(sessions, measure))

const axis = computed(() => {
  const { value = 0, tolerance = 1 } = usual.value ?? {}
  const spreads = sessions.flatMap(({ measures }) => measures[measure] ?? [])
  const low = Math.min(value - 1.5 * tolerance, ...spreads.map((spread) => spread.low))
  const high = Math.max(value + 1.5 * tolerance, ...spreads.map((spread) => spread.high))
  const step = [1, 2, 5, 10, 20, 50, 100, 200].find((size) => (high - low) / size <= 4) ?? (high - low) / 4
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)]
  return {
    low: first * step,
    high: last * step,
    ticks: Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step)
  }
})

const y = (value: number): string =>
  `${(100 * (axis.value.high - value)) / (axis.value.high - axis.value.low)}%`
const x = (index: number): string => `${(100 * (index + 0.5)) / sessions.length}%`

const points = computed(() =>
  sessions.flatMap((session, index) => {
    const spread = session.measures[measure]
    return spread ? { session, index, ...spread, drift: driftOf(session, measure, usual.value) } : []
  })
)
const labelled = computed(() =>
  [...sessions.keys()].filter((index) => index % Math.ceil(sessions.length / maxLabels) === 0)
)
</script>

<template>
  <figure class="panel">
    <figcaption>
      <strong>{{ measureInfo[measure].label }}</strong>
      <span class="muted small">{{
        usual ? `usually ${formatMeasure(measure, usual.value)}` : 'none to measure'
      }}</span>
    </figcaption>
    <svg v-if="usual" role="img" :aria-label="`${measureInfo[measure].label} in each recording session`">
      <rect
        class="band"
        width="100%"
        :y="y(usual.value + usual.tolerance)"
        :height="y(axis.high - 2 * usual.tolerance)"
      />
      <g v-for="tick in axis.ticks" :key="tick">
        <line class="grid" x2="100%" :y1="y(tick)" :y2="y(tick)" />
        <text x="-8" :y="y(tick)" dy="4" text-anchor="end">{{ formatLevel(tick, '', 0) }}</text>
      </g>
      <text v-for="index in labelled" :key="index" :x="x(index)" y="100%" dy="16" text-anchor="middle">
        {{ index + 1 }}
      </text>
      <line
        v-for="(point, at) in points.slice(1)"
        :key="point.index"
        class="trend"
        :x1="x(points[at].index)"
        :y1="y(points[at].median)"
        :x2="x(point.index)"
        :y2="y(point.median)"
      />
      <g
        v-for="point in points"
        :key="point.index"
        :class="['point', { drifts: point.drift }]"
        @click="emit('pick', point.session)"
      >
        <title>{{ formatTime(point.session.startedAt) }}: {{ formatMeasure(measure, point.median) }}</title>
        <line :x1="x(point.index)" :x2="x(point.index)" :y1="y(point.low)" :y2="y(point.high)" />
        <svg :x="x(point.index)" :y="y(point.median)">
          <path v-if="point.drift" d="M0-7 7 0 0 7-7 0Z" />
          <circle v-else r="4" />
        </svg>
      </g>
    </svg>
  </figure>
</template>

<style scoped>
figure {
  min-height: 176px;
  padding: var(--space-3) var(--space-4) 28px;
}

figcaption {
  display: flex;
  align-items: baseline;
  gap: var(--space-2);
  margin-bottom: var(--space-3);
}

svg {
  overflow: visible;
}

figure > svg {
  display: block;
  width: calc(100% - 32px);
  height: clamp(100px, 15vh, 200px);
  margin-left: 32px;
}

text {
  fill: var(--text-muted);
  font-size: 11px;
}

.band {
  fill: var(--accent-tint);
}

.grid {
  stroke: var(--line);
}

.trend {
  stroke: var(--accent-text);
  stroke-width: 1.5;
}

.point {
  color: var(--accent-text);
  fill: currentcolor;
  cursor: pointer;
}

.point.drifts {
  color: var(--warning);
}

.point line {
  opacity: 0.35;
  stroke: currentcolor;
  stroke-linecap: round;
  stroke-width: 5;
}
</style>
