<script setup lang="ts">
import WaveSurfer from 'wavesurfer.js'
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch, watchEffect } from 'vue'
import { flagInfo } from '../../common/contracts/flags'
import type { FrameSpan, Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import { useThemeStore } from '../shell/theme'
import { useTakePicture } from './take-picture'
import { frameAt, placeIn, shareAcross } from './time-axis'

/** Draws a take, with the places of its findings. It plays nothing: the caller moves the cursor. */
const { take, heightPx, cursorSeconds, view, showsTrim } = defineProps<{
  take: Take
  heightPx: number
  cursorSeconds?: number
  /** The part to show. The default is all of it. */
  view?: FrameSpan
  /** Dims what the take's trim leaves out. */
  showsTrim?: boolean
}>()
const emit = defineEmits<{ seek: [seconds: number] }>()

/** A faint take is enlarged no further than this, so that it still looks faint. */
const lowestScale = 0.1
/** Further across than this, a label runs to the left so that it stays in sight. */
const lastLabelShare = 0.8

const theme = useThemeStore()
const container = useTemplateRef('container')
const surfer = shallowRef<WaveSurfer>()
const span = computed(() => view ?? { startFrame: 0, endFrame: take.frames })

const { picture, failure } = useTakePicture(
  container,
  () => ({ take: take.id, ...span.value }),
  (request) => call('takes.peaks', request)
)

const findings = computed(() =>
  take.findings
    .filter(({ flag }) => take.flags.includes(flag))
    .flatMap(({ flag, spans = [] }) =>
      spans
        .filter(
          ({ startFrame, endFrame }) => endFrame >= span.value.startFrame && startFrame <= span.value.endFrame
        )
        .map((place, index) => ({
          label: flagInfo[flag].label,
          isFault: take.faults.includes(flag),
          isFirst: index === 0,
          isLate: shareAcross(span.value, place.startFrame) > lastLabelShare,
          place: placeIn(span.value, place)
        }))
    )
)
const trimmedOff = computed(() => {
  if (!showsTrim || !take.trim) return []
  return [
    { startFrame: 0, endFrame: take.trim.startFrame },
    { startFrame: take.trim.endFrame, endFrame: take.frames }
  ].map((part) => placeIn(span.value, part))
})
const cursorLeft = computed(() =>
  cursorSeconds === undefined ? undefined : `${100 * shareAcross(span.value, cursorSeconds * take.rateHz)}%`
)

onMounted(() => {
  surfer.value = WaveSurfer.create({
    container: container.value!,
    cursorWidth: 0,
    interact: false,
    normalize: true
  })
})
onBeforeUnmount(() => surfer.value?.destroy())

watchEffect(() => {
  const peak = 10 ** ((take.measures?.peakDbfs ?? 0) / 20)
  const waveColor = theme.token('--wave')
  surfer.value?.setOptions({
    height: heightPx,
    waveColor,
    progressColor: waveColor,
    maxPeak: Math.max(lowestScale, peak * 1.1)
  })
})
watch([surfer, picture], ([waveform, peaks]) => {
  // A load that a newer one overtakes is rejected.
  if (peaks) waveform?.load('', [peaks.highs, peaks.lows], 1).catch(() => {})
})

function seek(event: MouseEvent): void {
  emit('seek', frameAt(span.value, container.value!, event) / take.rateHz)
}
</script>

<template>
  <div
    class="waveform"
    :style="{ height: `${heightPx}px` }"
    role="img"
    :aria-label="failure ?? `Waveform of take ${take.number}`"
    @click="seek"
  >
    <div
      v-for="({ label, isFault, isFirst, isLate, place }, index) in findings"
      :key="index"
      :class="['finding', { fault: isFault }]"
      :style="place"
      :title="label"
    >
      <span v-if="isFirst" :class="['label', { late: isLate }]">{{ label }}</span>
    </div>
    <div ref="container" :class="['wave', { absent: !picture }]" />
    <div
      v-for="(place, index) in trimmedOff"
      :key="index"
      class="trimmed"
      :style="place"
      title="Trimmed off"
    />
    <div v-if="cursorLeft" class="cursor" :style="{ left: cursorLeft }" />
    <p v-if="failure" class="failure fault-text small">{{ failure }}</p>
  </div>
</template>

<style scoped>
.waveform {
  position: relative;
  overflow: hidden;
  direction: ltr;
  cursor: pointer;
}

.wave {
  position: relative;
  z-index: 0;
  pointer-events: none;
}

.absent {
  visibility: hidden;
}

.finding,
.trimmed,
.cursor {
  position: absolute;
  inset-block: 0;
}

.finding {
  --mark: var(--text-muted);
  min-width: 3px;
  border-top: 3px dotted var(--mark);
  background: color-mix(in srgb, var(--mark) 22%, transparent);
}

.finding.fault {
  --mark: var(--warning);
  border-top-style: solid;
}

.label {
  position: absolute;
  z-index: 1;
  bottom: 0;
  left: 0;
  padding: 0 var(--space-1);
  background: var(--surface);
  color: var(--text-muted);
  font-size: var(--text-xs);
  white-space: nowrap;
}

.fault .label {
  color: var(--warning-text);
}

.label.late {
  right: 0;
  left: auto;
}

.trimmed {
  background: color-mix(in srgb, var(--surface) 72%, transparent);
}

.cursor {
  width: 2px;
  margin-left: -1px;
  background: var(--accent-text);
}

.failure {
  position: absolute;
  inset: 0;
  display: grid;
  place-content: center;
  padding: var(--space-3);

  overflow-wrap: anywhere;
}
</style>
