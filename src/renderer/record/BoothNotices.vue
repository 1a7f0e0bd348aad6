<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf } from '../../common/format'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import NoticeBox from '../components/NoticeBox.vue'
import RecogniserOffer from '../components/recogniser/RecogniserOffer.vue'
import { router } from '../shell/router'
import { useBoothActions } from './actions'
import { useBoothStore } from './booth-store'
import { useInputStore } from './input-store'
import { usePromptStore } from './prompt-store'
import { useBoothSettings } from './settings'
import { deadInputText } from './speaker-view'

const actions = useBoothActions()
const boothSettings = useBoothSettings()
const booth = useBoothStore()
const input = useInputStore()
const prompts = usePromptStore()
/** About half an hour of takes at the widest format. */
const lowDiskBytes = 300e6

const unstored = ref<string[]>([])
void call('booth.open').then((problems) => (unstored.value = problems))

// The checks of a take get ready meanwhile. One that cannot do so fails again, and no worse, when it is needed.
call('labels.warmUp').catch(() => undefined)

const freeMegabytes = computed(() => {
  const bytes = prompts.progress?.freeBytes ?? Infinity
  return bytes < lowDiskBytes ? Math.floor(bytes / 1e6) : undefined
})
const isDone = computed(() => prompts.counts.owed === 0 && prompts.counts.total > 0 && booth.phase === 'idle')
const awaitsRetakes = computed(() => {
  const { retake, recorded, total } = prompts.counts
  return retake > 0 && recorded === total && prompts.filter !== 'retake' && booth.phase === 'idle'
})
const otherRetakes = computed(() => {
  const [other] = prompts.retakesElsewhere
  if (!other || booth.phase !== 'idle' || !(isDone.value || prompts.filter === 'retake')) return undefined
  const script = prompts.scripts?.find(({ id }) => id === other.script)?.name
  const reader = prompts.speakers?.find(({ id }) => id === other.speaker && id !== prompts.speakerId)
  const text = `${countOf(other.prompts, 'retake')} of the script “${script}”`
  return { ...other, text: reader ? `${reader.name} has ${text} to record.` : `The queue has ${text}.` }
})
</script>

<template>
  <NoticeBox v-if="input.failure || input.isDead" tone="error">
    {{ input.failure ?? deadInputText }}
    <template #actions>
      <AppButton v-if="input.failure" size="small" @click="input.open()">Try again</AppButton>
      <AppButton size="small" @click="actions.open('settings')">Choose a microphone</AppButton>
    </template>
  </NoticeBox>
  <NoticeBox v-if="input.microphone?.isStandIn" tone="warning">
    “{{ boothSettings.settings.input?.label }}” is not plugged in, so “{{ input.microphone.label }}” is
    recording.
    <template #actions
      ><AppButton size="small" @click="actions.open('settings')">Choose a microphone</AppButton></template
    >
  </NoticeBox>
  <NoticeBox v-if="input.microphone?.processing.length" tone="warning">
    This input keeps {{ input.microphone.processing.join(' and ') }} on, which changes the voice. Switch it
    off in the system’s sound settings, or choose another microphone.
  </NoticeBox>
  <NoticeBox v-if="prompts.progress?.interruption" tone="warning">
    {{ prompts.progress.interruption.message }}
    <template #actions
      ><AppButton size="small" @click="call('booth.forgetInterruption')">Dismiss</AppButton></template
    >
  </NoticeBox>
  <NoticeBox v-for="problem in unstored" :key="problem" tone="error">{{ problem }}</NoticeBox>
  <NoticeBox v-if="freeMegabytes !== undefined" tone="warning">
    Only {{ freeMegabytes }} MB are free on the project’s disk. Free some space before you record much more.
  </NoticeBox>
  <NoticeBox v-if="awaitsRetakes">
    The retake queue holds {{ countOf(prompts.counts.retake, 'prompt') }}.
    <template #actions
      ><AppButton size="small" @click="prompts.filter = 'retake'">Show the queue</AppButton></template
    >
  </NoticeBox>
  <NoticeBox v-if="otherRetakes">
    {{ otherRetakes.text }}
    <template #actions
      ><AppButton size="small" @click="prompts.chooseRetakes(otherRetakes)">Go there</AppButton></template
    >
  </NoticeBox>
  <NoticeBox v-else-if="isDone" tone="good">
    Every prompt of this script is recorded.
    <template #actions
      ><AppButton size="small" @click="router.push('/review')">Review the takes</AppButton></template
    >
  </NoticeBox>
  <RecogniserOffer />
</template>
