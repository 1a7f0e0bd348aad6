<script setup lang="ts">
import { computed, ref } from 'vue'
import { clamp } from '../../common/clamp'
import type { Take } from '../../common/contracts/takes'
import LabelTiers from './labels/LabelTiers.vue'
import TakeWaveform from '../components/TakeWaveform.vue'
import { frameAt } from '../components/time-axis'
import { useWindowEvent } from '../shell/keys'
import { useReviewPlayer } from './player-store'
import { useShownTake } from './take-store'
import TakeSpectrogram from './TakeSpectrogram.vue'
import TimeRuler from './TimeRuler.vue'
import TrimHandles from './TrimHandles.vue'

/** The ruler, waveform, spectrogram and labels of a take, on one axis of time. */
const { take } = defineProps<{ take: Take }>()
const [shown, player] = [useShownTake(), useReviewPlayer()]

const heightFor = (windowPx: number): number => Math.round(clamp((windowPx - 540) * 0.34, 56, 220))
const heightPx = ref(heightFor(innerHeight))
useWindowEvent('resize', () => (heightPx.value = heightFor(innerHeight)))

const cursorSeconds = computed(() =>
  player.cursorFrame === undefined ? undefined : player.cursorFrame / take.rateHz
)
const seconds = computed(() => ({
  start: shown.view.startFrame / take.rateHz,
  end: shown.view.endFrame / take.rateHz
}))

const frameUnder = (event: MouseEvent): number => frameAt(shown.view, event.currentTarget as Element, event)

/** Ctrl and the wheel, which is also what a pinch sends, zooms. Sideways it moves along. */
function wheel(event: WheelEvent): void {
  const sideways = event.shiftKey ? event.deltaX || event.deltaY : event.deltaX
  if (event.ctrlKey || event.metaKey) shown.zoom(2 ** (-event.deltaY / 200), frameUnder(event))
  else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    shown.scrollTo(
      shown.view.startFrame + (sideways / (event.currentTarget as Element).clientWidth) * shown.viewFrames
    )
  } else return
  event.preventDefault()
}
</script>

<template>
  <div class="timeline" @wheel="wheel">
    <TimeRuler :start-seconds="seconds.start" :end-seconds="seconds.end" />
    <div class="pictures">
      <TakeWaveform
        :take="take"
        :height-px="heightPx"
        :view="shown.view"
        :cursor-seconds="cursorSeconds"
        @seek="player.seek"
      />
      <TakeSpectrogram
        :take="take"
        :height-px="heightPx"
        :view="shown.view"
        @click="player.seek(frameUnder($event) / take.rateHz)"
      />
      <TrimHandles :take="take" :view="shown.view" />
    </div>
    <LabelTiers :take="take" :view="shown.view" @play="player.playPart" @reveal="shown.scrollTo" />
    <input
      v-if="shown.isZoomed"
      type="range"
      aria-label="Position in the take"
      :aria-valuetext="`From ${seconds.start.toFixed(2)} seconds`"
      :value="shown.view.startFrame"
      :max="take.frames - shown.viewFrames"
      step="any"
      @input="shown.scrollTo(Number(($event.target as HTMLInputElement).value))"
    />
  </div>
</template>

<style scoped>
.timeline {
  direction: ltr;
}

.pictures {
  position: relative;
  border: 1px solid var(--line);
  background: var(--background);
}

input {
  display: block;
  width: 100%;
  margin: var(--space-1) 0 0;
}
</style>
