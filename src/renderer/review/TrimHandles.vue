<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import { clamp } from '../../common/clamp'
import type { FrameSpan, Take } from '../../common/contracts/takes'
import { frameAt, shareAcross } from '../components/time-axis'
import { useReviewEdits } from './edit-store'
import { keptSpan, withEdge } from './trim'

type Edge = keyof FrameSpan

/** Lies over the pictures of a take: shades what an export leaves out, with a handle at each edge. */
const { take, view } = defineProps<{ take: Take; view: FrameSpan }>()
const edits = useReviewEdits()
const area = useTemplateRef('area')

const labels: Record<Edge, string> = { startFrame: 'Trim start', endFrame: 'Trim end' }
const stepSeconds: Record<string, number> = {
  ArrowLeft: -0.01,
  ArrowRight: 0.01,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -Infinity,
  End: Infinity
}

/** Where the edges are while one is being moved, and until the take comes back with them. */
const draft = shallowRef<FrameSpan>()
let isMoving = false
const span = computed(() => draft.value ?? keptSpan(take))
const shareOf = (edge: Edge): number => shareAcross(view, span.value[edge])
const percent = (share: number): string => `${100 * clamp(share, 0, 1)}%`

watch(
  () => take,
  (now, before) => {
    isMoving &&= now.id === before.id
    if (!isMoving) draft.value = undefined
  }
)

function move(edge: Edge, frame: number): void {
  isMoving = true
  draft.value = withEdge(take, span.value, edge, frame)
}

function drag(event: PointerEvent, edge: Edge): void {
  if (!(event.currentTarget as Element).hasPointerCapture(event.pointerId)) return
  move(edge, frameAt(view, area.value!, event))
}

function nudge(event: KeyboardEvent, edge: Edge): void {
  const seconds = stepSeconds[event.key]
  if (seconds === undefined) return
  event.preventDefault()
  move(edge, span.value[edge] + seconds * (event.shiftKey ? 10 : 1) * take.rateHz)
}

async function commit(): Promise<void> {
  if (!isMoving) return
  isMoving = false
  try {
    await edits.setTrim(take, span.value)
  } catch (error) {
    draft.value = undefined
    throw error
  }
}
</script>

<template>
  <div ref="area" class="area">
    <div class="shade" :style="{ left: 0, width: percent(shareOf('startFrame')) }" />
    <div class="shade" :style="{ right: 0, width: percent(1 - shareOf('endFrame')) }" />
    <div
      v-for="(label, edge) in labels"
      :key="edge"
      :class="['handle', edge, { own: take.trim || draft, away: shareOf(edge) < 0 || shareOf(edge) > 1 }]"
      :style="{ left: percent(shareOf(edge)) }"
      role="slider"
      tabindex="0"
      :title="label"
      :aria-label="label"
      :aria-valuemin="0"
      :aria-valuemax="take.frames"
      :aria-valuenow="span[edge]"
      :aria-valuetext="`${(span[edge] / take.rateHz).toFixed(2)} seconds`"
      @pointerdown="($event.currentTarget as Element).setPointerCapture($event.pointerId)"
      @pointermove="drag($event, edge)"
      @lostpointercapture="commit"
      @keydown="nudge($event, edge)"
      @keyup="commit"
      @blur="commit"
    />
  </div>
</template>

<style scoped>
.area {
  position: absolute;
  inset: 0;
  pointer-events: none;
}

.shade,
.handle {
  position: absolute;
  inset-block: 0;
}

.shade {
  background: color-mix(in srgb, var(--text-muted) 18%, transparent);
}

.handle {
  --colour: var(--text-muted);
  z-index: 2;
  width: 16px;
  margin-left: -8px;
  background: linear-gradient(var(--colour), var(--colour)) center / 1px 100% no-repeat;
  cursor: ew-resize;
  pointer-events: auto;
  touch-action: none;
}

.handle.own,
.handle:hover {
  --colour: var(--accent-text);
  background-size: 2px 100%;
}

.handle.away:not(:focus-visible) {
  opacity: 0;
  pointer-events: none;
}

.handle::after {
  position: absolute;
  top: calc(25% - 12px);
  left: 4px;
  width: 8px;
  height: 24px;
  border: 1.5px solid var(--colour);
  border-radius: var(--radius-sm);
  background: var(--surface);
  content: '';
}
</style>
