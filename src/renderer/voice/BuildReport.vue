<script setup lang="ts">
import { Check } from '@lucide/vue'
import { formatCount, formatDuration } from '../../common/format'
import { buildStepNames, describeStep, type VoiceSummary } from '../../common/contracts/voice'
import { formatTime } from '../components/dates'
import StatFigure from '../components/StatFigure.vue'
import StatusBadge from '../components/StatusBadge.vue'
import LeftOutList from './LeftOutList.vue'
import { useVoiceStore } from './voice-store'

defineProps<{ voice: VoiceSummary }>()
const store = useVoiceStore()
</script>

<template>
  <section class="panel padded stack" aria-labelledby="voice-build">
    <div class="row">
      <h2 id="voice-build">
        {{ store.recorded.length > 1 ? `The voice of ${voice.speaker}` : 'This voice' }}
      </h2>
      <StatusBadge v-if="voice.synthetic">From synthetic takes</StatusBadge>
      <span class="grow muted small">Built {{ formatTime(voice.builtAt) }}</span>
      <slot />
    </div>
    <div class="facts">
      <div class="figures">
        <StatFigure label="Takes" :value="formatCount(voice.takes)" />
        <StatFigure label="Audio" :value="formatDuration(voice.seconds)" />
        <StatFigure label="Units" :value="formatCount(voice.units)" />
        <StatFigure label="Diphones" :value="formatCount(voice.diphones)" />
      </div>
      <ol class="steps small" aria-label="Steps of the last build">
        <li v-for="step in voice.steps" :key="step.step">
          <Check :size="14" />{{ buildStepNames[step.step]
          }}<span class="muted">{{ describeStep(step) }}</span>
        </li>
      </ol>
    </div>
    <LeftOutList :left-out="voice.leftOut" />
  </section>
</template>

<style scoped>
.facts,
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-3) var(--space-6);
}

.facts {
  justify-content: space-between;
}

.steps {
  display: grid;
  grid-auto-flow: column;
  grid-template-rows: repeat(3, auto);
  gap: 2px var(--space-5);
  padding: 0;
}

.steps li {
  display: flex;
  align-items: center;
  gap: 6px;
}

.steps svg {
  color: var(--good-text);
}

@container screen (max-width: 600px) {
  .steps {
    grid-template-rows: repeat(6, auto);
  }
}
</style>
