<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf, formatCount, formatDuration, formatShare } from '../../common/format'
import type { CoverageDetail } from '../../common/contracts/selection'

const { coverage } = defineProps<{ coverage: CoverageDetail }>()
const maxPoints = 400
const kinds = ['prosody', 'diphones'] as const
const shareTicks = [1, 0.75, 0.5, 0.25, 0]

const last = computed(() => coverage.curve.order.length)
/** The number of prompts that the readout is for: the whole script, until the reader points elsewhere. */
const pointed = ref<number>()
const at = computed(() => Math.min(pointed.value ?? last.value, last.value))
const shareAt = (kind: (typeof kinds)[number], count: number): number =>
  coverage.curve[kind][count] / coverage[kind].reachable || 0

function pathOf(kind: (typeof kinds)[number]): string {
  const points = Math.min(last.value, maxPoints)
  const counts = Array.from({ length: points + 1 }, (_, point) =>
    Math.round((point / points || 0) * last.value)
  )
  return `M${counts.map((count) => `${(100 * count) / last.value || 0},${100 - 100 * shareAt(kind, count)}`).join('L')}`
}

const paths = computed(() => kinds.map((kind) => ({ kind, path: pathOf(kind) })))
const countTicks = computed(() => {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, last.value / 5)))
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((step) => last.value / step <= 6)!
  return Array.from({ length: Math.floor(last.value / step) + 1 }, (_, tick) => tick * step)
})
const readout = computed(() => {
  const [diphones, prosody] = [shareAt('diphones', at.value), shareAt('prosody', at.value)].map((share) =>
    formatShare(share, 1)
  )
  const time = formatDuration(coverage.curve.seconds[at.value])
  return `After ${countOf(at.value, 'prompt')} (${time}): ${diphones} of diphones, ${prosody} with prosody`
})

function point({ offsetX, currentTarget }: PointerEvent): void {
  pointed.value = Math.max(0, Math.round((offsetX / (currentTarget as Element).clientWidth) * last.value))
}
</script>

<template>
  <div class="row">
    <h2 class="grow">If you stop early</h2>
    <span class="key small muted"><i class="diphones" />Diphones</span>
    <span class="key small muted"><i class="prosody" />With prosody</span>
  </div>
  <div class="plot">
    <div aria-hidden="true">
      <span
        v-for="share in shareTicks"
        :key="share"
        class="share"
        :style="{ top: `${100 - 100 * share}%` }"
        >{{ formatShare(share) }}</span
      >
      <span
        v-for="count in countTicks"
        :key="count"
        class="count"
        :style="{ left: `${(100 * count) / last || 0}%` }"
        >{{ formatCount(count) }}</span
      >
    </div>
    <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      <path class="grid" :d="shareTicks.map((share) => `M0,${100 * share}H100`).join('')" />
      <path v-if="pointed !== undefined" class="cursor" :d="`M${(100 * at) / last || 0},0V100`" />
      <path v-for="{ kind, path } in paths" :key="kind" :class="kind" :d="path" />
    </svg>
    <input
      type="range"
      min="0"
      :max="last"
      :value="at"
      aria-label="Coverage after this many prompts"
      :aria-valuetext="readout"
      @input="pointed = ($event.target as HTMLInputElement).valueAsNumber"
      @pointermove="point"
      @pointerleave="pointed = undefined"
    />
  </div>
  <p class="small">{{ readout }}</p>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
  min-height: 150px;
  margin: var(--space-1) var(--space-3) var(--space-4) 40px;
}

.plot:has(:focus-visible) {
  outline: 2px solid var(--accent-text);
}

svg,
input {
  position: absolute;
  width: 100%;
  height: 100%;
  margin: 0;
  overflow: visible;
}

input {
  opacity: 0;
  cursor: crosshair;
}

path {
  fill: none;
  stroke-linejoin: round;
  vector-effect: non-scaling-stroke;
}

.grid {
  stroke: var(--line);
}

.cursor {
  stroke: var(--line-strong);
}

.diphones {
  color: var(--accent-text);
  stroke: currentcolor;
  stroke-width: 2;
}

.prosody {
  color: var(--text-muted);
  stroke: currentcolor;
  stroke-dasharray: 4 3;
  stroke-width: 1.5;
}

.key {
  display: flex;
  align-items: center;
  gap: 6px;
}

i {
  width: 16px;
  border-top: 2px solid;
}

i.prosody {
  border-top-style: dashed;
}

.share,
.count {
  position: absolute;
  color: var(--text-muted);
  font-size: var(--text-xs);
}

.share {
  right: calc(100% + 6px);
  transform: translateY(-50%);
}

.count {
  top: calc(100% + 4px);
  transform: translateX(-50%);
}
</style>
