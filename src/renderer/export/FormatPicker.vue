<script setup lang="ts">
import { formatInfo, type FormatName } from '../../common/contracts/export'

const chosen = defineModel<FormatName>({ required: true })
/** The likeliest first. */
const order: FormatName[] = [
  'piper',
  'ljspeech',
  'huggingface',
  'nemo',
  'kaldi',
  'mfa',
  'festvox',
  'marytts',
  'wav'
]
</script>

<template>
  <fieldset>
    <legend class="field-label">Trainer</legend>
    <div class="choices">
      <label
        v-for="format in order"
        :key="format"
        :class="{ chosen: format === chosen }"
        :title="formatInfo[format].purpose"
      >
        <input v-model="chosen" type="radio" name="format" :value="format" />
        <span class="truncate">{{ formatInfo[format].title }}</span>
      </label>
    </div>
    <p class="muted small">{{ formatInfo[chosen].purpose }}.</p>
  </fieldset>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(136px, 1fr));
  gap: var(--space-1);
  margin: var(--space-1) 0 var(--space-2);
}

label {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  height: 36px;
  padding: 0 var(--space-2);
  border: 1px solid var(--line);
  border-radius: var(--radius);
  cursor: pointer;
}

label:hover {
  background: var(--surface-hover);
}

label.chosen {
  border-color: var(--accent);
  background: var(--accent-tint);
}
</style>
