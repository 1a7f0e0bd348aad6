<script setup lang="ts">
import { Bot, ListRestart, Star, StickyNote } from '@lucide/vue'
import { computed } from 'vue'
import { flagInfo } from '../../common/contracts/flags'
import { formatDuration } from '../../common/format'
import type { ReviewRow, ReviewSort } from '../../common/contracts/review'
import { formatTime } from '../components/dates'
import FlagBadge from '../components/FlagBadge.vue'
import SpokenText from '../components/SpokenText.vue'
import { formatMeasure } from './measures'

const { take, sort } = defineProps<{ take: ReviewRow; sort: ReviewSort; namesSpeaker: boolean }>()

const sortedMeasures = {
  loudness: 'loudnessLufs',
  noise: 'noiseDbfs',
  pitch: 'pitchHz',
  pace: 'pace'
} as const

/** The figure that the list is sorted by, or else the length. */
const figure = computed(() => {
  if (sort === 'time') return formatTime(take.recordedAt)
  if (!(sort in sortedMeasures)) return formatDuration(take.frames / take.rateHz)
  const measure = sortedMeasures[sort as keyof typeof sortedMeasures]
  return formatMeasure(measure, take.measures?.[measure])
})
const marks = computed(() =>
  [
    { icon: Star, label: 'Best take', shown: take.best },
    { icon: ListRestart, label: 'In the retake queue', shown: take.queued },
    { icon: StickyNote, label: 'Has a note', shown: take.note !== '' },
    { icon: Bot, label: 'Synthetic', shown: take.synthetic }
  ].filter(({ shown }) => shown)
)
const otherFlags = computed(() =>
  take.flags
    .slice(1)
    .map((flag) => flagInfo[flag].label)
    .join(', ')
)
</script>

<template>
  <div class="line">
    <SpokenText class="truncate grow" :class="{ unwanted: take.unwanted }" :text="take.text" />
    <FlagBadge v-if="take.flags.length > 0" :flag="take.flags[0]" :faults="take.faults" />
    <span v-if="otherFlags" class="more muted" role="img" :title="otherFlags" :aria-label="otherFlags"
      >+{{ take.flags.length - 1 }}</span
    >
  </div>
  <div class="line facts muted">
    <span class="truncate">
      <bdi>{{ take.promptName }}</bdi> · take {{ take.number
      }}<template v-if="namesSpeaker">
        · <bdi>{{ take.speakerName }}</bdi></template
      >
    </span>
    <span
      v-for="{ icon, label } in marks"
      :key="label"
      class="mark"
      role="img"
      :title="label"
      :aria-label="label"
    >
      <component :is="icon" :size="13" :class="{ star: icon === Star }" />
    </span>
    <span class="figure">{{ figure }}</span>
  </div>
</template>

<style scoped>
.line {
  display: flex;
  align-items: center;
  gap: 6px;
}

.facts,
.more {
  font-size: var(--text-xs);
}

.mark {
  display: flex;
}

.star {
  color: var(--accent-text);
  fill: currentcolor;
}

.figure {
  margin-inline-start: auto;
  white-space: nowrap;
}

.unwanted {
  color: var(--text-muted);
  text-decoration: line-through;
}
</style>
