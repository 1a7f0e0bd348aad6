<script setup lang="ts">
import { computed } from 'vue'

const { startSeconds, endSeconds } = defineProps<{ startSeconds: number; endSeconds: number }>()

const steps = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 120]
const maxTicks = 9

const ticks = computed(() => {
  const length = endSeconds - startSeconds
  const step = steps.find((seconds) => length / seconds <= maxTicks) ?? length / maxTicks
  const first = Math.ceil(startSeconds / step)
  return Array.from({ length: maxTicks + 1 }, (_, index) => (first + index) * step)
    .map((seconds) => ({
      label: `${Number(seconds.toFixed(2))} s`,
      share: (seconds - startSeconds) / length
    }))
    .filter(({ share }) => share < 0.94)
})
</script>

<template>
  <div class="ruler muted" aria-hidden="true">
    <span v-for="{ label, share } in ticks" :key="label" :style="{ left: `${share * 100}%` }">{{
      label
    }}</span>
  </div>
</template>

<style scoped>
.ruler {
  position: relative;
  height: 16px;
  font-size: 11px;
  line-height: 16px;
}

span {
  position: absolute;
  padding-left: 3px;
  border-left: 1px solid var(--line-strong);
  white-space: nowrap;
}
</style>
