<script setup lang="ts">
import { useTemplateRef, watchEffect } from 'vue'
import type { FrameSpan, Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import { useTakePicture } from '../components/take-picture'
import { useThemeStore } from '../shell/theme'

const { take, view } = defineProps<{ take: Take; view: FrameSpan; heightPx: number }>()
const theme = useThemeStore()
const canvas = useTemplateRef('canvas')
const { picture } = useTakePicture(
  canvas,
  () => ({ take: take.id, ...view }),
  (request) => call('takes.spectrogram', request)
)

/** A pixel for each shade, from the background through the accent to the text, so that both themes read alike. */
function palette(): Uint32Array {
  const context = new OffscreenCanvas(256, 1).getContext('2d', { willReadFrequently: true })!
  const gradient = context.createLinearGradient(0, 0, 256, 0)
  gradient.addColorStop(0.05, theme.token('--background'))
  gradient.addColorStop(0.6, theme.token('--accent'))
  gradient.addColorStop(0.92, theme.token('--text'))
  context.fillStyle = gradient
  context.fillRect(0, 0, 256, 1)
  return new Uint32Array(context.getImageData(0, 0, 256, 1).data.buffer)
}

watchEffect(() => {
  if (!canvas.value) return
  const { columns = 1, rows = 1, shades = new Uint8Array(1) } = picture.value ?? {}
  const colours = palette()
  const image = new ImageData(columns, rows)
  const pixels = new Uint32Array(image.data.buffer)
  for (let index = 0; index < shades.length; index++) pixels[index] = colours[shades[index]]
  Object.assign(canvas.value, { width: columns, height: rows })
  canvas.value.getContext('2d')?.putImageData(image, 0, 0)
})
</script>

<template>
  <div class="spectrogram" role="img" :aria-label="`Spectrogram of take ${take.number}`">
    <canvas ref="canvas" :style="{ height: `${heightPx}px` }" />
    <span v-if="picture" class="top muted">{{ Number((picture.topHz / 1000).toFixed(1)) }} kHz</span>
  </div>
</template>

<style scoped>
.spectrogram {
  position: relative;
  border-top: 1px solid var(--line);
  cursor: pointer;
}

canvas {
  display: block;
  width: 100%;
}

.top {
  position: absolute;
  top: 2px;
  left: 6px;
  z-index: 1;
  padding: 0 3px;
  border-radius: var(--radius-sm);
  background: var(--background);
  font-size: 11px;
  line-height: 14px;
  pointer-events: none;
}
</style>
