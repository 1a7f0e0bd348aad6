<script setup lang="ts">
import { ListVideo, Pause, Play, Undo2, ZoomIn, ZoomOut } from '@lucide/vue'
import { computed } from 'vue'
import type { Take } from '../../common/contracts/takes'
import AppButton from '../components/AppButton.vue'
import { useReviewEdits } from './edit-store'
import { useReviewPlayer } from './player-store'
import { useShownTake } from './take-store'
import { keptSpan } from './trim'

const { take } = defineProps<{ take: Take }>()
const [shown, player, edits] = [useShownTake(), useReviewPlayer(), useReviewEdits()]

const kept = computed(() => {
  const { startFrame, endFrame } = keptSpan(take)
  const seconds = (frame: number): string => (frame / take.rateHz).toFixed(2)
  return `${take.trim ? 'Trimmed to' : 'Keeps'} ${seconds(startFrame)}–${seconds(endFrame)} s`
})
</script>

<template>
  <div class="transport">
    <AppButton
      variant="primary"
      class="play"
      :icon="player.isPlaying ? Pause : Play"
      @click="player.toggle"
      >{{ player.isPlaying ? 'Pause' : 'Play' }}</AppButton
    >
    <AppButton
      :icon="ListVideo"
      :aria-pressed="player.playsThrough"
      label="Play through the list"
      @click="player.toggleThrough"
    />
    <span class="kept muted small truncate grow">{{ kept }}</span>
    <AppButton
      v-if="take.trim"
      variant="ghost"
      :icon="Undo2"
      label="Trim automatically"
      @click="edits.setTrim(take, null)"
    />
    <AppButton
      variant="ghost"
      :icon="ZoomOut"
      label="Zoom out"
      :disabled="!shown.isZoomed"
      @click="shown.zoom(0.5)"
    />
    <AppButton variant="ghost" :icon="ZoomIn" label="Zoom in" @click="shown.zoom(2, player.cursorFrame)" />
  </div>
</template>

<style scoped>
.transport {
  display: flex;
  align-items: center;
  gap: var(--space-1);
}

.transport .play {
  min-width: 88px;
}

.kept {
  padding-inline: var(--space-1);
  text-align: end;
}
</style>
