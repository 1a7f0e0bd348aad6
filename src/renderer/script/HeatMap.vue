<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, ref, useTemplateRef, watchPostEffect } from 'vue'
import { clamp } from '../../common/clamp'
import { countOf } from '../../common/format'
import type { CoverageDetail } from '../../common/contracts/selection'
import { useThemeStore } from '../shell/theme'
import { drawHeatMap, shades } from './heat-map'

const { coverage } = defineProps<{ coverage: CoverageDetail }>()
const emit = defineEmits<{ open: [first: number, next: number] }>()
const theme = useThemeStore()
const canvas = useTemplateRef('canvas')
const marker = useTemplateRef('marker')
const cursor = ref<{ first: number; next: number }>()

const phones = computed(() => coverage.phoneList.length)
const cellPx = computed(() => clamp(Math.floor(720 / phones.value), 13, 22))
const counts = computed(
  () => new Map(coverage.cells.map(({ first, next, prompts }) => [first * phones.value + next, prompts]))
)
const within = (phone: number): number => clamp(phone, 0, phones.value - 1)

const readout = computed(() => {
  if (!cursor.value)
    return 'Each row is a phone, and each column the phone after it. Choose a cell to see sentences with that pair.'
  const [first, next] = [within(cursor.value.first), within(cursor.value.next)]
  const prompts = counts.value.get(first * phones.value + next)
  const state = prompts
    ? `in ${countOf(prompts, 'prompt')}`
    : prompts === 0
      ? 'a gap'
      : 'in no sentence that can be selected'
  const [a, b] = [first, next].map((at) => coverage.phoneList[at])
  return `“${a.name} ${b.name}” is ${state} (${a.description}, then ${b.description})`
})

watchPostEffect(() => {
  if (canvas.value)
    drawHeatMap(canvas.value, coverage.cells, { phones: phones.value, cellPx: cellPx.value }, theme.token)
})

function point({ offsetX, offsetY }: MouseEvent): void {
  cursor.value = {
    first: within(Math.floor(offsetY / cellPx.value)),
    next: within(Math.floor(offsetX / cellPx.value))
  }
}

function open(): void {
  if (cursor.value) emit('open', within(cursor.value.first), within(cursor.value.next))
}

function step(down: number, right: number): void {
  const { first = -down, next = -right } = cursor.value ?? {}
  cursor.value = { first: within(first + down), next: within(next + right) }
  requestAnimationFrame(() => marker.value?.scrollIntoView({ block: 'nearest', inline: 'nearest' }))
}
</script>

<template>
  <div class="row legend small muted">
    <h2 class="grow">Phone by phone</h2>
    Prompts:
    <span v-for="{ label, opacity } in shades" :key="label"><i :style="{ opacity }" />{{ label }}</span>
    <span><X class="gap" :size="12" />Gap</span>
  </div>
  <p class="small truncate" role="status">{{ readout }}</p>
  <div
    class="map"
    :style="{ '--cell': `${cellPx}px`, '--side': `${cellPx * phones}px` }"
    role="application"
    aria-label="Heat map of diphones. The arrow keys move, and Enter offers sentences."
    tabindex="0"
    @keydown.up.prevent="step(-1, 0)"
    @keydown.down.prevent="step(1, 0)"
    @keydown.left.prevent="step(0, -1)"
    @keydown.right.prevent="step(0, 1)"
    @keydown.enter.prevent="open"
  >
    <div class="corner" />
    <div v-for="axis in ['next', 'first'] as const" :key="axis" :class="['axis', axis]" aria-hidden="true">
      <span
        v-for="({ name }, at) in coverage.phoneList"
        :key="name"
        :class="{ pointed: cursor?.[axis] === at }"
        >{{ name }}</span
      >
    </div>
    <div class="cells">
      <canvas ref="canvas" @pointermove="point" @click="(point($event), open())" />
      <div
        v-if="cursor"
        ref="marker"
        class="marker"
        :style="{ top: `${cursor.first * cellPx}px`, left: `${cursor.next * cellPx}px` }"
      />
    </div>
  </div>
</template>

<style scoped>
h2 {
  color: var(--text);
}

.legend span {
  display: flex;
  align-items: center;
  gap: var(--space-1);
}

i {
  width: 12px;
  height: 12px;
  background: var(--accent-text);
}

.gap {
  background: var(--warning-tint);
  color: var(--warning-text);
}

.map {
  display: grid;
  grid-template-columns: max-content var(--side);
  max-height: 76vh;
  overflow: auto;
  scroll-padding: 48px var(--space-2) var(--space-2) 48px;
}

.corner,
.axis {
  position: sticky;
  z-index: 1;
  background: var(--surface);
}

.corner {
  inset: 0 auto auto 0;
  z-index: 2;
}

.axis {
  display: flex;
  flex-direction: column;
  color: var(--text-muted);
  font-size: 11px;
  line-height: var(--cell);
}

.axis span {
  block-size: var(--cell);
}

.next {
  top: 0;
  padding-bottom: var(--space-1);
  letter-spacing: -4px;
  text-align: end;
  text-orientation: upright;
  writing-mode: vertical-lr;
}

.first {
  left: 0;
  padding-right: 6px;
  text-align: end;
}

.pointed {
  color: var(--accent-text);
  font-weight: 700;
}

.cells {
  position: relative;
  background: var(--background);
}

canvas {
  display: block;
  width: var(--side);
  height: var(--side);
  cursor: pointer;
}

.marker {
  position: absolute;
  width: calc(var(--cell) - 1px);
  height: calc(var(--cell) - 1px);
  outline: 2px solid var(--text);
  pointer-events: none;
}
</style>
