<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import type { Pin } from '../../../common/contracts/label-pins'
import type { FrameSpan, Labels } from '../../../common/contracts/labels'
import { useElementWidth } from '../../components/element-width'
import { within } from '../../components/list-steps'
import { frameAt, placeIn, shareAcross } from '../../components/time-axis'
import { useTextPlaces } from './text-places'
import { type Boundary, boundariesOf, type TierItem } from './tier-items'

/** One row of labels. It is a single stop for Tab, and the arrow keys move along it. */
const { items, labels, pins, view, staggers } = defineProps<{
  name: string
  items: TierItem[]
  labels: Labels
  pins: readonly Pin[]
  view: FrameSpan
  lang?: string
  /** Texts that are too wide for their places take two lines. Otherwise they are left out. */
  staggers: boolean
}>()
const emit = defineEmits<{
  play: [span: FrameSpan]
  reveal: [frame: number]
  move: [boundary: Boundary, frame: number, opensPause: boolean]
  commit: []
}>()

const nudgeSeconds = 0.005
/** With less room than this for each, labels can be neither read nor dragged. */
const leastLabelPx = 9

const row = useTemplateRef('row')
const rowPx = useElementWidth(row)
const current = ref(0)
let dragged: Boundary | undefined

const boundaries = computed(() => boundariesOf(items, labels, pins))
const shown = computed(() =>
  [...items.keys()].filter(
    (at) => items[at].endFrame > view.startFrame && items[at].startFrame < view.endFrame
  )
)
const tabStop = computed(() => (shown.value.includes(current.value) ? current.value : shown.value[0]))
const handles = computed(() =>
  shown.value
    .flatMap((at) => {
      const { start, end } = boundaries.value[at]
      return items[at - 1]?.endFrame === start.frame ? [end] : [start, end]
    })
    .filter(({ frame }) => frame >= view.startFrame && frame <= view.endFrame)
)

const isTooDense = computed(() => shown.value.length * leastLabelPx > rowPx.value)
const places = useTextPlaces(row, () => ({
  items: shown.value.map((at) => items[at]),
  view,
  rowPx: rowPx.value,
  staggers
}))

const seconds = (frame: number): string => (frame / labels.rateHz).toFixed(3)
const describe = ({ text, startFrame, endFrame, isDoubtful }: TierItem): string =>
  `${text}, ${seconds(startFrame)} to ${seconds(endFrame)} s${isDoubtful ? ', doubtful' : ''}`

function startDrag(event: PointerEvent, boundary: Boundary): void {
  if (event.button !== 0) return
  dragged = boundary
  // The row holds the pointer, because a handle goes away when its pause is closed.
  row.value!.setPointerCapture(event.pointerId)
}

function drag(event: PointerEvent): void {
  if (!dragged) return
  emit('move', dragged, frameAt(view, row.value!, event), event.altKey)
}

function endDrag(): void {
  dragged = undefined
  emit('commit')
}

async function focusItem(at: number): Promise<void> {
  current.value = within(at, items.length)
  if (!shown.value.includes(current.value)) emit('reveal', items[current.value].startFrame)
  await nextTick()
  row.value?.querySelector<HTMLElement>('[tabindex="0"]')?.focus()
}

function press(event: KeyboardEvent, at: number): void {
  const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key]
  if (event.key === ' ') emit('play', items[at])
  else if (event.key === 'Home' || event.key === 'End') void focusItem(event.key === 'Home' ? 0 : Infinity)
  else if (direction === undefined) return
  else if (!event.shiftKey) void focusItem(at + direction)
  else {
    const boundary = boundaries.value[at][event.ctrlKey || event.metaKey ? 'start' : 'end']
    emit('move', boundary, boundary.frame + direction * nudgeSeconds * labels.rateHz, event.altKey)
  }
  event.preventDefault()
}
</script>

<template>
  <div
    ref="row"
    :class="['tier', { staggers }]"
    role="toolbar"
    :aria-label="name"
    @pointermove="drag"
    @lostpointercapture="endDrag"
  >
    <p v-if="isTooDense" v-show="rowPx > 0" class="muted">Zoom in to see the {{ name.toLowerCase() }}.</p>
    <template v-else>
      <button
        v-for="(at, nth) in shown"
        :key="at"
        type="button"
        :class="{ doubtful: items[at].isDoubtful }"
        :style="placeIn(view, items[at])"
        :tabindex="at === tabStop ? 0 : -1"
        :title="describe(items[at])"
        :aria-label="describe(items[at])"
        @click="emit('play', items[at])"
        @focus="current = at"
        @keydown="press($event, at)"
        @keyup="emit('commit')"
        @blur="dragged || emit('commit')"
      >
        <bdi
          v-if="places[nth]"
          :class="places[nth].line"
          :style="{ left: `${places[nth].leftPx}px` }"
          :lang="lang"
          >{{ items[at].text }}</bdi
        >
      </button>
      <div
        v-for="boundary in handles"
        :key="boundary.edge"
        :class="['handle', { corrected: boundary.isCorrected }]"
        :style="{ left: `${100 * shareAcross(view, boundary.frame)}%` }"
        :title="`${seconds(boundary.frame)} s${boundary.isCorrected ? ', corrected' : ''}. Drag to move it.`"
        :data-edge="boundary.edge"
        @pointerdown.prevent="startDrag($event, boundary)"
      />
    </template>
  </div>
</template>

<style scoped>
.tier {
  position: relative;
  display: flex;
  height: 24px;
  overflow: hidden;
  background: var(--surface-sunken);
  user-select: none;
}

.staggers {
  height: 38px;
}

p {
  margin: auto;
}

button {
  position: absolute;
  inset-block: 0;
  padding: 0;
  border: 0;
  outline-offset: -2px;
  background: var(--surface);
  color: inherit;
  font: inherit;
  white-space: nowrap;
  cursor: pointer;
}

bdi {
  position: absolute;
  top: calc(50% - 7.5px);
  line-height: 15px;
  pointer-events: none;
}

/* These lie over the boundaries, whose tops stay in sight. */
.upper,
.lower {
  top: 6px;
  z-index: 1;
  background: inherit;
}

.lower {
  top: 22px;
}

button:hover {
  background: var(--accent-tint);
}

.doubtful {
  background: var(--warning-tint);
}

.doubtful bdi {
  text-decoration: underline wavy var(--warning);
}

.handle {
  position: absolute;
  inset-block: 0;
  width: 7px;
  margin-left: -3px;
  cursor: col-resize;
  touch-action: none;
}

.handle::before {
  content: '';
  position: absolute;
  inset: 0 3px;
  background: var(--line-strong);
}

.handle:hover::before,
.corrected::before {
  inset: 0 2px;
  background: var(--accent-text);
}

/* A notch, so that a correction does not show by colour alone. */
.corrected::after {
  content: '';
  position: absolute;
  inset: 0 -1px auto;
  height: 6px;
  background: var(--accent-text);
  clip-path: polygon(0 0, 100% 0, 50% 100%);
}
</style>
