<script setup lang="ts">
import WaveSurfer from 'wavesurfer.js'
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch, watchEffect } from 'vue'
import type { FrameSpan, Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import { useThemeStore } from '../shell/theme'
import { useTakePicture } from './take-picture'
import { frameAt, placeIn, shareAcross } from './time-axis'

/** Draws a take, with the places of its faults. It plays nothing: the caller moves the cursor. */
const { take, heightPx, cursorSeconds, view } = defineProps<{
  take: Take
  heightPx: number
  cursorSeconds?: number
  /** The part to show. The default is all of it. */
  view?: FrameSpan
}>()
const emit = defineEmits<{ seek: [seconds: number] }>()

/** A faint take is enlarged no further than this, so that it still looks faint. */
const lowestScale = 0.1

const theme = useThemeStore()
const container = useTemplateRef('container')
const surfer = shallowRef<WaveSurfer>()
const span = computed(() => view ?? { startFrame: 0, endFrame: take.frames })

const { picture, failure } = useTakePicture(
  container,
  () => ({ take: take.id, ...span.value }),
  (request) => call('takes.peaks', request)
)

const faults = computed(() =>
  take.findings
    .filter(({ flag }) => take.flags.includes(flag))
    .flatMap(({ spans = [] }) => spans)
    .filter(
      ({ startFrame, endFrame }) => endFrame >= span.value.startFrame && startFrame <= span.value.endFrame
    )
    .map((fault) => placeIn(span.value, fault))
)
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
    <div v-for="(place, index) in faults" :key="index" class="fault" :style="place" />
    <div ref="container" :class="['wave', { absent: !picture }]" />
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

.fault,
.cursor {
  position: absolute;
  inset-block: 0;
}

.fault {
  min-width: 3px;
  border-top: 3px solid var(--warning);
  background: color-mix(in srgb, var(--warning) 22%, transparent);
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
