<script setup lang="ts">
import { computed, ref } from 'vue'
import { audioLimits, type AudioSettings, usesLoudness, withChanges } from '../../common/contracts/conversion'
import { channelNames, formatRate, levelNames, summariseAudio } from '../../common/contracts/describe-audio'
import AppButton from '../components/AppButton.vue'
import DisclosureSection from '../components/DisclosureSection.vue'
import FormField from '../components/FormField.vue'
import FieldGrid from '../components/FieldGrid.vue'
import NumberField from './NumberField.vue'

const { defaults, allowsFlac } = defineProps<{ defaults: AudioSettings; allowsFlac: boolean }>()
/** Only what differs from the defaults. */
const changes = defineModel<Partial<AudioSettings>>({ required: true })

const commonRatesHz = [8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000]
const filters = [
  { key: 'highpass', title: 'High-pass' },
  { key: 'lowpass', title: 'Low-pass' }
] as const

/** The settings, where assigning to one records it as a change. */
const form = computed(
  () =>
    new Proxy(withChanges(defaults, changes.value), {
      set(_, key: keyof AudioSettings, value: unknown) {
        const { [key]: _old, ...others } = changes.value
        changes.value = value === defaults[key] ? others : { ...others, [key]: value }
        return true
      }
    })
)
const wantsOtherRate = ref(false)
const rateChoice = computed<number | null | 'other'>({
  get: () => {
    const { rateHz } = form.value
    return wantsOtherRate.value || (rateHz !== null && !commonRatesHz.includes(rateHz)) ? 'other' : rateHz
  },
  set: (choice) => {
    wantsOtherRate.value = choice === 'other'
    if (choice !== 'other') form.value.rateHz = choice
  }
})

/** Counts resets, each of which starts the fields afresh. */
const round = ref(0)

function reset(): void {
  changes.value = {}
  wantsOtherRate.value = false
  round.value++
}
</script>

<template>
  <DisclosureSection title="Audio" :summary="summariseAudio(form)">
    <FieldGrid :key="`fields ${round}`">
      <FormField label="Sample rate">
        <select v-model="rateChoice">
          <option :value="null">As recorded</option>
          <option v-for="rateHz in commonRatesHz" :key="rateHz" :value="rateHz">
            {{ formatRate(rateHz) }}
          </option>
          <option value="other">Other…</option>
        </select>
      </FormField>
      <NumberField
        v-if="rateChoice === 'other'"
        v-model="form.rateHz"
        label="Other rate"
        unit="Hz"
        only="whole"
        when-empty="As recorded"
        :limits="audioLimits.rateHz"
      />
      <FormField label="Bit depth">
        <select v-model="form.bits">
          <option :value="16">16-bit</option>
          <option :value="24">24-bit</option>
        </select>
      </FormField>
      <FormField label="File type">
        <select v-model="form.container" :disabled="!allowsFlac">
          <option value="wav">WAV</option>
          <option value="flac">FLAC</option>
        </select>
      </FormField>
      <FormField label="Channel">
        <select v-model="form.channel">
          <option v-for="(name, channel) in channelNames" :key="channel" :value="channel">{{ name }}</option>
        </select>
      </FormField>
      <FormField label="Level">
        <select v-model="form.level">
          <option v-for="(name, level) in levelNames" :key="level" :value="level">{{ name }}</option>
        </select>
      </FormField>
      <NumberField
        v-if="usesLoudness(form)"
        v-model="form.loudnessLufs"
        label="Loudness"
        unit="LUFS"
        :limits="audioLimits.loudnessLufs"
      />
      <FormField v-else label="Loudness">
        <input disabled :value="form.peakDbfs === null ? 'As recorded' : 'Set by the peak'" />
      </FormField>
      <NumberField
        v-model="form.trimSeconds"
        label="Silence at each end"
        unit="s"
        when-empty="No trimming"
        :limits="audioLimits.trimSeconds"
      />
      <NumberField
        v-model="form.peakDbfs"
        label="Highest peak of all"
        unit="dBFS"
        when-empty="Not set"
        :limits="audioLimits.peakDbfs"
      />
    </FieldGrid>
    <FieldGrid
      v-for="{ key, title } in filters"
      :key="`${key} ${round}`"
      :columns="3"
      role="group"
      :aria-label="`${title} filter`"
    >
      <NumberField
        :model-value="form[`${key}Hz`] || null"
        :label="title"
        unit="Hz"
        when-empty="Off"
        :limits="audioLimits.cutoffHz"
        @update:model-value="form[`${key}Hz`] = $event ?? 0"
      />
      <NumberField
        v-model="form[`${key}TransitionHz`]"
        label="Transition"
        unit="Hz"
        :when-empty="key === 'lowpass' ? 'Auto' : undefined"
        :limits="audioLimits.transitionHz"
        :disabled="form[`${key}Hz`] === 0 || form[`${key}Taps`] !== null"
      />
      <NumberField
        v-model="form[`${key}Taps`]"
        label="Or length"
        unit="taps"
        only="odd"
        when-empty="Auto"
        :limits="audioLimits.taps"
        :disabled="form[`${key}Hz`] === 0"
      />
    </FieldGrid>
    <div v-if="Object.keys(changes).length > 0">
      <AppButton size="small" @click="reset">Use the usual settings</AppButton>
    </div>
  </DisclosureSection>
</template>
