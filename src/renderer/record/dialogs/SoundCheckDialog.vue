<script setup lang="ts">
import { Play } from '@lucide/vue'
import { onBeforeUnmount, ref, shallowRef } from 'vue'
import type { SoundAdvice } from '../../../common/contracts/booth'
import { UserError } from '../../../common/failure'
import { call } from '../../bridge/studio'
import { type Sound, playUnrecorded } from '../../capture/cues'
import { sampleReading, sampleSeconds } from '../../capture/test-recordings'
import AppButton from '../../components/AppButton.vue'
import AppDialog from '../../components/AppDialog.vue'
import { useAttempt } from '../../components/attempt'
import NoticeBox from '../../components/NoticeBox.vue'
import SpokenText from '../../components/SpokenText.vue'
import { useInputStore } from '../input-store'
import LevelMeter from '../LevelMeter.vue'
import { usePromptStore } from '../prompt-store'

const emit = defineEmits<{ close: [] }>()
const input = useInputStore()
const prompts = usePromptStore()

/** The click that started the check dies away first. */
const settleSeconds = 0.5
const roomSeconds = 3
const waitSeconds = 12

const step = ref<'room' | 'speech' | 'measuring' | 'done'>('room')
const advice = shallowRef<SoundAdvice[]>([])
const { attempt, failure } = useAttempt()
const sample = shallowRef<Sound>()
const text = prompts.current?.text ?? ''
let running = new AbortController()

function restart(): AbortSignal {
  running.abort()
  return (running = new AbortController()).signal
}

async function check(): Promise<void> {
  const signal = restart()
  const stream = input.microphone?.stream
  failure.value = sample.value = undefined
  advice.value = []
  step.value = 'room'
  const room =
    stream && (await stream.wait(settleSeconds, signal))
      ? await sampleSeconds(stream, roomSeconds, signal)
      : undefined
  if (room) step.value = 'speech'
  const speech = stream && room && (await sampleReading(stream, text, waitSeconds, signal))
  if (signal.aborted) return
  step.value = 'measuring'
  await attempt(async () => {
    if (!stream || !room || !speech)
      throw new UserError('microphone-lost', 'The microphone was disconnected. Plug it in, and check again.')
    const { rateHz } = stream.format
    advice.value = (
      await call('booth.soundCheck', { speaker: prompts.speakerId!, rateHz, room, speech })
    ).advice
    sample.value = { rateHz, channels: [speech] }
  })
  step.value = 'done'
}

async function listenBack(): Promise<void> {
  if (input.microphone && sample.value)
    await playUnrecorded(input.microphone.stream, input.loudspeaker, sample.value, restart())
}

void check()
onBeforeUnmount(() => running.abort())
</script>

<template>
  <AppDialog title="Sound check" :width-px="560" @close="emit('close')" @submit="emit('close')">
    <div v-if="step !== 'done'" class="step" role="status">
      <p class="muted small">Step {{ step === 'room' ? 1 : 2 }} of 2</p>
      <template v-if="step === 'room'">
        <p class="large">Keep still for a moment</p>
        <p class="muted">Measuring the noise of the room…</p>
      </template>
      <template v-else>
        <SpokenText class="large" tag="p" :text="text" />
        <p class="muted">
          {{ step === 'speech' ? 'Read this aloud, just as you will record it.' : 'Measuring…' }}
        </p>
      </template>
    </div>
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <NoticeBox
      v-for="item in advice"
      :key="item.title"
      :tone="item.isFine ? 'good' : 'warning'"
      :title="item.title"
      >{{ item.text }}</NoticeBox
    >
    <LevelMeter />
    <template #actions>
      <template v-if="step === 'done'">
        <AppButton v-if="sample" :icon="Play" @click="listenBack">Hear it</AppButton>
        <AppButton @click="check">Check again</AppButton>
      </template>
      <AppButton type="submit" :variant="step === 'done' ? 'primary' : 'secondary'">{{
        step === 'done' ? 'Done' : 'Skip'
      }}</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.step {
  display: grid;
  place-content: center;
  gap: var(--space-2);
  min-height: 180px;
  text-align: center;
}

.large {
  font-size: 22px;
  font-weight: 500;
  overflow-wrap: anywhere;
}
</style>
