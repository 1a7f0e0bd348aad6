<script setup lang="ts">
import { CircleDashed, Zap } from '@lucide/vue'
import { computed, useTemplateRef, watch } from 'vue'
import SpokenText from '../components/SpokenText.vue'
import type { Spoken } from './voice-store'
import { diphoneName } from './wording'

/** The speech as a waveform, divided where the takes change, with its words and its weak places. */
const { spoken, chosen, cursorFrame } = defineProps<{
  spoken: Spoken
  chosen?: number
  cursorFrame?: number
}>()
const emit = defineEmits<{ choose: [stretch: number] }>()

const leastPixelsPerSecond = 170
const columnsPerSecond = 250

const scroller = useTemplateRef('scroller')
const speech = computed(() => spoken.speech)
const seconds = computed(() => speech.value.frames / speech.value.rateHz)
const at = (frame: number): string => `${(100 * frame) / speech.value.frames}%`
const spanning = (start: number, end: number): { left: string; width: string } => ({
  left: at(start),
  width: at(end - start)
})

const outline = computed(() => {
  const step = Math.ceil(speech.value.rateHz / columnsPerSecond)
  const peaks = Array.from({ length: Math.ceil(spoken.samples.length / step) }, (_, column) =>
    spoken.samples
      .subarray(column * step, (column + 1) * step)
      .reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0)
  )
  const highest = peaks.reduce((a, b) => Math.max(a, b), 0.01)
  const heights = peaks.map((peak) => Math.max(1, Math.round((92 * peak) / highest)))
  const upper = heights.map((height, column) => `${column},${-height}`)
  const lower = heights.map((height, column) => `${column},${height}`).reverse()
  return { box: `0 -100 ${peaks.length} 200`, points: [...upper, ...lower].join(' ') }
})

const words = computed(() => {
  const spans = new Map<number, { text: string; start: number; end: number }>()
  for (const { word, startFrame, endFrame } of speech.value.phones) {
    if (word >= 0)
      spans.set(word, {
        text: speech.value.words[word].text,
        start: spans.get(word)?.start ?? startFrame,
        end: endFrame
      })
  }
  return [...spans.values()]
})

const marks = computed(() => [
  ...speech.value.gaps
    .filter(({ kind }) => kind === 'missing')
    .map(({ diphone, phone }) => ({
      icon: CircleDashed,
      frame: speech.value.phones[phone].endFrame,
      title: `Missing diphone ${diphoneName(diphone)}`
    })),
  ...speech.value.stretches
    .filter(({ join, startFrame }) => join?.isRough && !isMissingAt(startFrame))
    .map(({ startFrame }) => ({ icon: Zap, frame: startFrame, title: 'Rough join' }))
])

function isMissingAt(frame: number): boolean {
  const { gaps, phones } = speech.value
  return gaps.some(({ kind, phone }) => kind === 'missing' && phones[phone].endFrame === frame)
}

watch(
  () => cursorFrame ?? speech.value.stretches[chosen ?? -1]?.startFrame,
  (frame) => {
    if (frame === undefined || !scroller.value) return
    const { scrollLeft, scrollWidth, clientWidth } = scroller.value
    const x = (scrollWidth * frame) / speech.value.frames
    if (x < scrollLeft || x > scrollLeft + 0.95 * clientWidth)
      scroller.value.scrollLeft = x - 0.1 * clientWidth
  }
)
</script>

<template>
  <div
    ref="scroller"
    class="scroller"
    tabindex="0"
    role="img"
    aria-label="The waveform, divided into stretches. The lists below give the same in words."
  >
    <div class="strip" :style="{ minWidth: `${seconds * leastPixelsPerSecond}px` }">
      <div v-memo="[spoken, chosen]">
        <span
          v-for="({ icon, frame, title }, index) in marks"
          :key="index"
          class="mark"
          :style="{ left: at(frame) }"
          :title="title"
        >
          <component :is="icon" :size="14" />
        </span>
        <div class="wave">
          <div
            v-for="({ source, startFrame, endFrame, join }, index) in speech.stretches"
            :key="index"
            :class="['stretch', { chosen: index === chosen, rough: join?.isRough }]"
            :style="spanning(startFrame, endFrame)"
            :title="`From ${source}`"
            @click="emit('choose', index)"
          >
            <span class="source">{{ source }}</span>
          </div>
          <svg :viewBox="outline.box" preserveAspectRatio="none"><polygon :points="outline.points" /></svg>
        </div>
        <SpokenText
          v-for="({ text, start, end }, index) in words"
          :key="index"
          :text="text"
          class="word small"
          :style="spanning(start, end)"
        />
      </div>
      <div v-if="cursorFrame !== undefined" class="cursor" :style="{ left: at(cursorFrame) }" />
    </div>
  </div>
</template>

<style scoped>
.scroller {
  overflow: auto hidden;
}

.strip {
  position: relative;
  height: 132px;
}

.mark,
.wave,
.stretch,
.wave > svg,
.word,
.cursor {
  position: absolute;
}

.mark {
  top: 1px;
  margin-left: -7px;
  color: var(--warning-text);
}

.wave {
  inset: 18px 0 26px;
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--background);
}

.wave > svg {
  width: 100%;
  height: 100%;
  fill: var(--wave);
  pointer-events: none;
}

.stretch {
  height: 100%;
  border-left: 1px solid var(--line-strong);
  cursor: pointer;
  container-type: inline-size;
}

.stretch:first-child {
  border: 0;
}

.stretch:nth-child(even) {
  background: var(--surface-hover);
}

.stretch.rough {
  border-left: 2px dashed var(--warning);
}

.stretch:hover,
.stretch.chosen {
  background: var(--accent-tint);
}

.stretch.chosen {
  box-shadow: inset 0 0 0 1px var(--accent-text);
}

.source {
  display: none;
  overflow: hidden;
  padding: 1px var(--space-1);
  color: var(--text-muted);
  font-size: var(--text-xs);
  text-overflow: ellipsis;
  white-space: nowrap;
}

@container (min-width: 72px) {
  .source {
    display: block;
  }
}

.word {
  display: flex;
  bottom: 2px;
  justify-content: center;
  white-space: nowrap;
}

.cursor {
  top: 18px;
  bottom: 26px;
  border-left: 2px solid var(--accent-text);
  pointer-events: none;
}
</style>
