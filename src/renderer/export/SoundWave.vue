<script setup lang="ts">
import { Pause, Play } from '@lucide/vue'
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch, watchEffect } from 'vue'
import WaveSurfer from 'wavesurfer.js'
import type { Sound } from '../../common/contracts/conversion'
import { formatRate } from '../../common/contracts/describe-audio'
import { formatLevel } from '../../common/format'
import { sinkIdOf } from '../capture/devices'
import AppButton from '../components/AppButton.vue'
import { useBoothSettings } from '../record/settings'
import { useThemeStore } from '../shell/theme'

/** One side of a preview. `left` and `width` are its shares of the time line that both sides have in common. */
const props = defineProps<{ title: string; sound?: Sound; left: number; width: number; isResult?: boolean }>()
const emit = defineEmits<{ play: [] }>()

const container = useTemplateRef('container')
const theme = useThemeStore()
const booth = useBoothSettings()
const isPlaying = ref(false)
let wave: WaveSurfer | undefined

const figures = computed(() => {
  if (!props.sound) return ''
  const { seconds, rateHz, loudnessLufs, truePeakDbtp } = props.sound
  const levels =
    loudnessLufs === null || truePeakDbtp === null
      ? ['silent']
      : [formatLevel(loudnessLufs, 'LUFS'), formatLevel(truePeakDbtp, 'dBTP')]
  return [`${seconds.toFixed(2)} s`, formatRate(rateHz), ...levels].join(' · ')
})

function show(sound?: Sound): void {
  wave?.pause()
  if (!sound) return
  const blob = new Blob([sound.wav as Uint8Array<ArrayBuffer>], { type: 'audio/wav' })
  // A load is rejected when the next one overtakes it.
  wave?.loadBlob(blob, [sound.peaks], sound.heardSeconds).catch(() => {})
}

onMounted(() => {
  wave = WaveSurfer.create({ container: container.value!, height: 60, cursorWidth: 0, hideScrollbar: true })
  // An output that refuses leaves the sound on the system's default.
  sinkIdOf(booth.settings.output)
    .then((id) => wave?.setSinkId(id))
    .catch(() => undefined)
  wave.on('play', () => {
    isPlaying.value = true
    emit('play')
  })
  wave.on('pause', () => (isPlaying.value = false))
  wave.on('finish', () => wave?.setTime(0))
  watchEffect(() => {
    const waveColor = theme.token(props.isResult ? '--accent' : '--wave')
    wave?.setOptions({ waveColor, progressColor: theme.token('--text') })
  })
  watch(() => props.sound, show, { immediate: true })
})
onBeforeUnmount(() => wave?.destroy())

defineExpose({ pause: (): void => wave?.pause() })
</script>

<template>
  <div role="group" :aria-label="title">
    <div class="heading">
      <AppButton
        size="small"
        :icon="isPlaying ? Pause : Play"
        :label="`${isPlaying ? 'Pause' : 'Play'} ${title.toLowerCase()}`"
        :disabled="!sound"
        @click="wave?.playPause().catch(() => {})"
      />
      <strong class="small">{{ title }}</strong>
      <span class="figures grow muted small truncate">{{ figures }}</span>
    </div>
    <div class="line">
      <div
        ref="container"
        class="wave"
        aria-hidden="true"
        :style="{ marginLeft: `${left * 100}%`, width: `${width * 100}%` }"
      />
    </div>
  </div>
</template>

<style scoped>
.heading {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  margin-bottom: var(--space-1);
}

.figures {
  text-align: end;
}

.line {
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface-sunken);
}

.wave {
  height: 60px;
  background: linear-gradient(var(--line-strong), var(--line-strong)) center / 100% 1px no-repeat
    var(--surface);
  box-shadow: 0 0 0 1px var(--line);
}
</style>
