<script setup lang="ts">
import { ChevronLeft, ChevronRight, Mic, Square } from '@lucide/vue'
import { computed } from 'vue'
import type { RecordMode } from '../../common/contracts/booth'
import AppButton from '../components/AppButton.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { useBoothActions } from './actions'
import { useBoothStore } from './booth-store'
import { useInputStore } from './input-store'
import LevelMeter from './LevelMeter.vue'
import { usePromptStore } from './prompt-store'
import { useBoothSettings } from './settings'

const actions = useBoothActions()
const boothSettings = useBoothSettings()
const booth = useBoothStore()
const input = useInputStore()
const prompts = usePromptStore()

const mode = boothSettings.field('mode')
const modes: { value: RecordMode; label: string }[] = [
  { value: 'manual', label: 'Manual' },
  { value: 'hands-free', label: 'Hands-free' },
  { value: 'timed', label: 'Timed' }
]
const isGoing = computed(() => booth.phase !== 'idle' && booth.run?.isGoing)
</script>

<template>
  <div class="transport">
    <div class="row">
      <AppButton
        size="large"
        :icon="ChevronLeft"
        :label="boothSettings.withCap('Previous prompt', 'previous')"
        :disabled="!prompts.neighbour(-1)"
        @click="actions.act('previous')"
      />
      <AppButton
        class="record"
        size="large"
        :variant="isGoing ? 'secondary' : 'danger'"
        :icon="isGoing ? Square : Mic"
        :title="boothSettings.withCap(isGoing ? 'Stop' : 'Record', 'record')"
        :disabled="!input.microphone"
        @click="actions.act('record')"
      >
        {{ isGoing ? 'Stop' : 'Record' }}
      </AppButton>
      <AppButton
        size="large"
        :icon="ChevronRight"
        :label="boothSettings.withCap('Next prompt', 'next')"
        :disabled="!prompts.neighbour(1)"
        @click="actions.act('next')"
      />
      <span class="grow" />
      <SegmentedControl v-model="mode" label="How to record" :options="modes" />
    </div>
    <div class="input">
      <LevelMeter class="level" />
      <span class="device muted small truncate" :title="input.description?.device">{{
        input.description?.device ?? (input.failure ? 'No microphone' : 'Opening the microphone…')
      }}</span>
      <span class="format muted small">{{ input.description?.format }}</span>
    </div>
  </div>
</template>

<style scoped>
.transport {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
}

.record {
  width: 128px;
}

.input {
  display: flex;
  align-items: center;
  gap: var(--space-3);
}

.level {
  flex: 1 0 180px;
}

.device {
  max-width: 18em;
}

.format {
  white-space: nowrap;
}
</style>
