<script setup lang="ts">
import { promptSizeRange } from '../../../common/contracts/booth'
import CheckField from '../../components/CheckField.vue'
import FormField from '../../components/FormField.vue'
import { useBoothSettings } from '../settings'

const { field } = useBoothSettings()
const promptSizePx = field('promptSizePx')
const showTranscription = field('showTranscription')
const showProgress = field('showProgress')
const redAlert = field('redAlert')
</script>

<template>
  <FormField :label="`Prompt size: ${promptSizePx} px`" hint="A prompt that would not fit is shown smaller.">
    <input v-model.number="promptSizePx" type="range" v-bind="promptSizeRange" />
  </FormField>
  <CheckField
    v-model="showTranscription"
    label="Show the transcription"
    hint="For prompts that were imported with one."
  />
  <CheckField v-model="showProgress" label="Show progress in the speaker window" />
  <CheckField v-model="redAlert" label="Turn the whole background red while recording" />
</template>
