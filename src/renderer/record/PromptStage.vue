<script setup lang="ts">
import { Ban, PencilLine, RotateCcw, Undo2 } from '@lucide/vue'
import { computed } from 'vue'
import type { SpeakerView } from '../../common/contracts/booth'
import { heardText } from '../../common/contracts/takes'
import { timedSeconds } from '../capture/run'
import AppButton from '../components/AppButton.vue'
import { useBoothActions } from './actions'
import { useBoothStore } from './booth-store'
import { useInputStore } from './input-store'
import NextPrompt from './NextPrompt.vue'
import PhaseLamp from './PhaseLamp.vue'
import { phaseLooks } from './phases'
import { usePromptStore } from './prompt-store'
import PromptText from './PromptText.vue'
import { useBoothSettings } from './settings'
import { useTakeStore } from './take-store'
import VerdictLine from './VerdictLine.vue'

const { view } = defineProps<{ view: SpeakerView }>()
const actions = useBoothActions()
const boothSettings = useBoothSettings()
const booth = useBoothStore()
const input = useInputStore()
const prompts = usePromptStore()
const takes = useTakeStore()

const phaseSeconds = computed(() => {
  void input.redraws
  const stream = input.microphone?.stream
  return stream ? Math.floor((stream.nowFrame - booth.phaseFrame) / stream.format.rateHz) : 0
})

const clock = computed(() => {
  if (view.phase !== 'recording') return undefined
  const { settings } = boothSettings
  if (settings.mode === 'timed' && view.prompt) {
    return `${Math.max(0, Math.ceil(timedSeconds(view.prompt.text, settings) - phaseSeconds.value))} s left`
  }
  return `${Math.floor(phaseSeconds.value / 60)}:${String(phaseSeconds.value % 60).padStart(2, '0')}`
})

const hint = computed(() => {
  const key = boothSettings.capOf('record') ?? 'the record button'
  const { mode } = boothSettings.settings
  if (view.phase === 'listening' && phaseSeconds.value >= 10)
    return 'No speech yet. If you have been reading, move closer to the microphone or turn up its gain.'
  if (mode === 'manual' && (view.phase === 'saving' || view.phase === 'checking')) return 'One moment…'
  if (view.phase !== 'idle') return `Press ${key} to stop.`
  if (view.prompt?.unwanted) return 'This prompt is unwanted, and is left out of every export.'
  if (mode === 'hands-free')
    return `Press ${key} once, then just read. Each take ends when you do, and the next prompt follows.`
  if (mode === 'timed') return `Press ${key} once. Each prompt is recorded for a time that fits its length.`
  const tip = view.recorded === 0 ? ' A sound check first takes ten seconds.' : ''
  return `Press ${key}, read the sentence, and press ${key} again.${tip}`
})

const isMisread = computed(() => takes.shown?.flags.includes('misread'))
/** A take that was flagged earlier is explained too, when its prompt comes up again. */
const message = computed(
  () =>
    booth.message ??
    (view.phase === 'idle' && takes.shown?.flags.length ? booth.verdictFor(takes.shown) : undefined)
)
</script>

<template>
  <section
    :class="['stage', 'panel', { live: phaseLooks[view.phase].isLive, alert: view.display.redAlert }]"
    aria-label="Booth"
  >
    <header>
      <PhaseLamp :phase="view.phase" :clock="clock" />
      <span class="grow truncate muted small place" dir="auto">{{ prompts.current?.name }}</span>
      <AppButton
        variant="ghost"
        :icon="PencilLine"
        :label="boothSettings.withCap('Correct the text', 'correct')"
        @click="actions.act('correct')"
      />
      <AppButton
        variant="ghost"
        :icon="view.prompt?.unwanted ? Undo2 : Ban"
        :label="
          boothSettings.withCap(view.prompt?.unwanted ? 'Mark as wanted' : 'Mark as unwanted', 'unwanted')
        "
        @click="actions.act('unwanted')"
      />
    </header>
    <PromptText class="text" :view="view" :size-px="view.display.promptSizePx" />
    <NextPrompt :text="view.nextText" />
    <VerdictLine :message="message">
      <template #hint>{{ hint }}</template>
      <template v-if="isMisread && ['idle', 'listening'].includes(view.phase)">
        <AppButton
          size="small"
          :title="boothSettings.withCap('The words are right', 'dismiss')"
          @click="actions.act('dismiss')"
          >Dismiss</AppButton
        >
        <AppButton
          v-if="heardText(takes.shown)"
          size="small"
          :title="boothSettings.withCap('Accept what was heard as the take’s text', 'accept')"
          @click="actions.act('accept')"
          >Accept</AppButton
        >
        <AppButton size="small" @click="actions.act('correct')">Correct text</AppButton>
        <AppButton
          v-if="view.phase === 'idle'"
          size="small"
          :icon="RotateCcw"
          :label="boothSettings.withCap('Record again', 'again')"
          @click="actions.act('again')"
        />
      </template>
    </VerdictLine>
  </section>
</template>

<style scoped>
.stage {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 240px;
  overflow: hidden;
}

.live {
  border-color: var(--danger);
  box-shadow: 0 0 0 2px var(--danger);
}

.live.alert {
  background: var(--danger-tint);
}

header {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  padding: var(--space-3) var(--space-3) var(--space-1);
}

.place {
  padding: 0 var(--space-2);
  text-align: right;
}

.text {
  margin: 0 var(--space-5);
}
</style>
