<script setup lang="ts">
import { computed } from 'vue'
import { formatLevel } from '../../common/format'
import { useInputStore } from './input-store'

const input = useInputStore()
const floorDbfs = -60
const hotDbfs = -3
const clippedDbfs = -0.1

const level = computed(() => {
  void input.redraws
  return { now: input.meter?.levelDbfs ?? -Infinity, held: input.meter?.heldDbfs ?? -Infinity }
})
const reading = computed(() => {
  if (level.value.held >= clippedDbfs) return 'Clipping'
  return formatLevel(level.value.held < -99 ? -Infinity : level.value.held, 'dB', 0)
})

function shareOf(dbfs: number): number {
  return Math.min(1, Math.max(0, 1 - dbfs / floorDbfs))
}
</script>

<template>
  <div
    :class="['meter', { hot: level.held > hotDbfs, clipped: level.held >= clippedDbfs }]"
    role="meter"
    aria-label="Input level"
    :aria-valuemin="floorDbfs"
    aria-valuemax="0"
    :aria-valuenow="Math.round(Math.min(0, Math.max(floorDbfs, level.held)))"
    :aria-valuetext="reading"
    title="Peaks belong between the two marks, at −18 and −3 dB"
  >
    <div class="track">
      <div class="fill" :style="{ transform: `scaleX(${shareOf(level.now)})` }" />
      <div class="held" :style="{ transform: `translateX(${(shareOf(level.held) - 1) * 100}%)` }" />
      <div class="aim" />
    </div>
    <span class="reading small">{{ reading }}</span>
  </div>
</template>

<style scoped>
.meter {
  --bar: var(--good);
  display: flex;
  align-items: center;
  gap: var(--space-2);
  min-width: 140px;
  color: var(--text-muted);
}

.hot {
  --bar: var(--warning);
}

.clipped {
  --bar: var(--danger);
  color: var(--danger-text);
}

.track {
  position: relative;
  flex: 1;
  height: 10px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--line);
}

.track > div {
  position: absolute;
  inset: 0;
}

.fill {
  background: var(--bar);
  transform-origin: left;
}

.held {
  border-right: 2px solid var(--bar);
}

.track > .aim {
  inset: 0 5% 0 70%;
  border-inline: 2px solid var(--text-muted);
}

.reading {
  width: 4.2em;
  text-align: right;
  white-space: nowrap;
  contain: layout;
}
</style>
