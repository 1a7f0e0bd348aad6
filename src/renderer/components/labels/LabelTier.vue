<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import type { Pin } from '../../../common/label-pins'
import type { FrameSpan, Labels } from '../../../common/labels'
import { type Boundary, boundariesOf, type TierItem } from './tier-items'

/** One row of labels. It is a single stop for Tab, and the arrow keys move along it. */
const { items, labels, pins, view } = defineProps<{
  name: string
  items: TierItem[]
  labels: Labels
  pins: readonly Pin[]
  view: FrameSpan
  lang?: string
}>()
const emit = defineEmits<{
  play: [span: FrameSpan]
  reveal: [frame: number]
  move: [boundary: Boundary, frame: number, opensPause: boolean]
  commit: []
}>()

const nudgeSeconds = 0.005
/** More than this cannot be told apart, and would be slow to draw. */
const mostShown = 300

const row = useTemplateRef('row')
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

const share = (frame: number): number =>
  Math.max(0, Math.min(1, (frame - view.startFrame) / (view.endFrame - view.startFrame)))
const place = ({ startFrame, endFrame }: FrameSpan): Record<string, string> => ({
  left: `${100 * share(startFrame)}%`,
  width: `${100 * (share(endFrame) - share(startFrame))}%`
})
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
  const { left, width } = row.value!.getBoundingClientRect()
  const along = Math.max(0, Math.min(1, (event.clientX - left) / width))
  emit('move', dragged, view.startFrame + along * (view.endFrame - view.startFrame), event.altKey)
}

function endDrag(): void {
  dragged = undefined
  emit('commit')
}

async function focusItem(at: number): Promise<void> {
  current.value = Math.max(0, Math.min(items.length - 1, at))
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
    class="tier"
    role="toolbar"
    :aria-label="name"
    @pointermove="drag"
    @lostpointercapture="endDrag"
  >
    <p v-if="shown.length > mostShown" class="small muted">Zoom in to see the {{ name.toLowerCase() }}.</p>
    <template v-else>
      <button
        v-for="at in shown"
        :key="at"
        type="button"
        :class="{ doubtful: items[at].isDoubtful }"
        :style="place(items[at])"
        :tabindex="at === tabStop ? 0 : -1"
        :title="describe(items[at])"
        :aria-label="describe(items[at])"
        @click="emit('play', items[at])"
        @focus="current = at"
        @keydown="press($event, at)"
        @keyup="emit('commit')"
        @blur="dragged || emit('commit')"
      >
        <bdi :lang="lang">{{ items[at].text }}</bdi>
      </button>
      <div
        v-for="boundary in handles"
        :key="boundary.edge"
        :class="['handle', { corrected: boundary.isCorrected }]"
        :style="{ left: `${100 * share(boundary.frame)}%` }"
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
  height: 26px;
  overflow: hidden;
  background: var(--surface-sunken);
  user-select: none;
}

p {
  line-height: 26px;
  text-align: center;
}

button {
  position: absolute;
  inset-block: 0;
  padding: 0;
  overflow: hidden;
  border: 0;
  outline-offset: -2px;
  background: var(--surface);
  color: inherit;
  font: inherit;
  white-space: nowrap;
  cursor: pointer;
  container-type: inline-size;
}

/* A sliver of a letter says nothing; the tooltip still has it. */
@container (max-width: 7px) {
  bdi {
    visibility: hidden;
  }
}

button:hover {
  background: var(--accent-tint);
}

.doubtful {
  background: var(--warning-tint);
  text-decoration: underline wavy var(--warning);
  text-underline-offset: 3px;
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
