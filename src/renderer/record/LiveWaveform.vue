<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { useThemeStore } from '../shell/theme'
import { useInputStore } from './input-store'

const input = useInputStore()
const theme = useThemeStore()
const canvas = useTemplateRef('canvas')
const colours = computed(() => ({ heard: theme.token('--wave'), recorded: theme.token('--danger') }))
const columnPx = 2

watchPostEffect(() => {
  void input.redraws
  const { meter } = input
  const context = canvas.value?.getContext('2d')
  if (!context) return
  const { clientWidth: width, clientHeight: height } = context.canvas
  const [pixelsWide, pixelsHigh] = [width, height].map((size) => Math.round(size * devicePixelRatio))
  if (context.canvas.width !== pixelsWide || context.canvas.height !== pixelsHigh)
    Object.assign(context.canvas, { width: pixelsWide, height: pixelsHigh })
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0)
  context.clearRect(0, 0, width, height)
  const paths = { heard: new Path2D(), recorded: new Path2D() }
  for (let age = 0; age * columnPx < width; age++) {
    const column = meter?.column(age)
    // The square root shows soft consonants, which a straight scale would hide.
    const bar = Math.max(1, Math.sqrt(Math.min(1, column?.peak ?? 0)) * height)
    paths[column?.isRecorded ? 'recorded' : 'heard'].rect(
      width - (age + 1) * columnPx,
      (height - bar) / 2,
      columnPx,
      bar
    )
  }
  for (const kind of ['heard', 'recorded'] as const) {
    context.fillStyle = colours.value[kind]
    context.fill(paths[kind])
  }
})
</script>

<template>
  <canvas ref="canvas" role="img" aria-label="Live waveform of the microphone" />
</template>

<style scoped>
canvas {
  display: block;
  width: 100%;
  height: 100%;
}
</style>
