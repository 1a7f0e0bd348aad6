<script setup lang="ts">
import { Mic, Volume2 } from '@lucide/vue'
import { computed, onBeforeUnmount, ref, watch } from 'vue'
import { beep, playUnrecorded } from '../../capture/cues'
import { canChooseOutput } from '../../capture/loudspeaker'
import { sampleSeconds } from '../../capture/test-recordings'
import AppButton from '../../components/AppButton.vue'
import FormField from '../../components/FormField.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import { useInputStore } from '../input-store'
import LevelMeter from '../LevelMeter.vue'
import { useBoothSettings } from '../settings'
import DeviceField from './DeviceField.vue'

const input = useInputStore()
const { field, set } = useBoothSettings()
const [inputDevice, outputDevice, channel, depth] = [
  field('input'),
  field('output'),
  field('channel'),
  field('depth')
]

const format = computed(() => input.microphone?.stream.format)
const rateHz = computed({ get: () => format.value?.rateHz, set: (rate) => set('rateHz', rate ?? null) })
const rates = ref<number[]>([])
watch(
  () => input.microphone,
  async (microphone) => (rates.value = (await microphone?.findRates()) ?? []),
  { immediate: true }
)

/** A depth that was chosen for another device stays listed, so that the list shows what is in force. */
const depths = computed(() =>
  ([16, 24, 32] as const).filter((bits) => bits <= input.depth || bits === depth.value)
)

const testSeconds = 3
const testing = ref<string>()
let running = new AbortController()

async function test(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  running.abort()
  const { signal } = (running = new AbortController())
  await work(signal).finally(() => signal.aborted || (testing.value = undefined))
}

async function testMicrophone(signal: AbortSignal): Promise<void> {
  const { stream } = input.microphone!
  testing.value = `Say something: recording for ${testSeconds} seconds…`
  const samples = await sampleSeconds(stream, testSeconds, signal)
  if (!samples) return
  testing.value = 'Playing it back…'
  await playUnrecorded(
    stream,
    input.loudspeaker,
    { rateHz: stream.format.rateHz, channels: [samples] },
    signal
  )
}

async function testLoudspeaker(signal: AbortSignal): Promise<void> {
  testing.value = 'Playing three rising tones…'
  const stream = input.microphone?.stream
  for (const tone of [440, 554, 659].map((pitchHz) => beep(pitchHz, 0.35))) {
    await (stream
      ? playUnrecorded(stream, input.loudspeaker, tone, signal)
      : input.loudspeaker.play(tone, signal))
  }
}

onBeforeUnmount(() => running.abort())
</script>

<template>
  <DeviceField v-model="inputDevice" label="Microphone" :devices="input.inputs" />
  <NoticeBox v-if="input.failure" tone="error">{{ input.failure }}</NoticeBox>
  <template v-if="format">
    <div class="fields">
      <FormField label="Channel">
        <select v-model="channel" :disabled="format.channels === 1">
          <option v-if="format.channels === 1" :value="channel">Mono</option>
          <template v-else>
            <option value="auto">Automatic</option>
            <option value="left">Left only</option>
            <option value="right">Right only</option>
            <option value="mix">Both, mixed</option>
            <option value="both">Both, in stereo</option>
          </template>
        </select>
      </FormField>
      <FormField label="Sample rate">
        <select v-model="rateHz">
          <option v-for="rate in rates.length > 0 ? rates : [format.rateHz]" :key="rate" :value="rate">
            {{ rate / 1000 }} kHz
          </option>
        </select>
      </FormField>
      <FormField label="Bit depth">
        <select v-model="depth">
          <option value="auto">As captured</option>
          <option v-for="bits in depths" :key="bits" :value="bits">
            {{ bits === 32 ? '32-bit float' : `${bits}-bit` }}
          </option>
        </select>
      </FormField>
    </div>
    <p class="muted small">
      The system delivers {{ input.description?.format }},
      {{
        input.microphone?.processing.length
          ? `with ${input.microphone.processing.join(' and ')}`
          : 'and Bluethroat adds no processing'
      }}. The system or its driver may still change the rate or add effects: see its sound settings.
    </p>
    <LevelMeter />
  </template>
  <DeviceField
    v-if="canChooseOutput()"
    v-model="outputDevice"
    label="Loudspeaker or headphones"
    :devices="input.outputs"
  />
  <div class="row">
    <AppButton :icon="Mic" :disabled="!format" @click="test(testMicrophone)">Test the microphone</AppButton>
    <AppButton :icon="Volume2" @click="test(testLoudspeaker)">Test the loudspeaker</AppButton>
  </div>
  <p class="muted" role="status">{{ testing }}</p>
</template>
