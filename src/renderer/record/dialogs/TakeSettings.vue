<script setup lang="ts">
import CheckField from '../../components/CheckField.vue'
import DisclosureSection from '../../components/DisclosureSection.vue'
import FormField from '../../components/FormField.vue'
import MisreadSensitivity from '../../components/labels/MisreadSensitivity.vue'
import { useBoothSettings } from '../settings'
import MillisecondsField from './MillisecondsField.vue'

const { field } = useBoothSettings()
const speakPrompt = field('speakPrompt')
const startBeep = field('startBeep')
const stopBeep = field('stopBeep')
const playBack = field('playBack')
const moveOn = field('moveOn')
const patience = field('patience')
</script>

<template>
  <CheckField
    v-model="speakPrompt"
    label="Speak each prompt first"
    hint="Plays the prompt’s own recording if it came with one, or else a synthetic voice."
  />
  <CheckField v-model="startBeep" label="Beep when a take starts" />
  <CheckField
    v-model="stopBeep"
    label="Beep when a take ends"
    hint="Beeps and spoken prompts are never part of a take."
  />
  <CheckField v-model="playBack" label="Play each take back" />
  <CheckField v-model="moveOn" label="In manual recording, move on after a good take" />
  <FormField label="A hands-free take ends after">
    <select v-model="patience">
      <option :value="0.7">A short silence: for brisk readers</option>
      <option :value="1">A normal silence</option>
      <option :value="1.5">A long silence: for slow or expressive reading</option>
      <option :value="2.5">A very long silence</option>
    </select>
  </FormField>
  <MisreadSensitivity />
  <DisclosureSection title="Timing">
    <div class="fields">
      <MillisecondsField name="preRollMs" label="Pre-roll" />
      <MillisecondsField name="postRollMs" label="Post-roll" />
      <MillisecondsField name="pauseAfterPromptMs" label="After a spoken prompt" />
    </div>
    <h3>Timed recording</h3>
    <div class="fields">
      <MillisecondsField name="timePerLetterMs" label="For each letter" />
      <MillisecondsField name="timeAddedMs" label="Added to each take" />
      <MillisecondsField name="pauseBetweenMs" label="Between takes" />
    </div>
  </DisclosureSection>
</template>
