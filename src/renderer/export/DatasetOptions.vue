<script setup lang="ts">
import { computed } from 'vue'
import { defaultSeed, exportLimits, formatInfo, type FormatName } from '../../common/contracts/export'
import { labelFormatNames, type LabelFormat, labelFormats } from '../../common/contracts/labels'
import CheckField from '../components/CheckField.vue'
import DisclosureSection from '../components/DisclosureSection.vue'
import type { Choices } from './export-store'
import FieldGrid from '../components/FieldGrid.vue'
import NumberField from './NumberField.vue'

const { format, choices } = defineProps<{ format: FormatName; choices: Choices }>()
const emit = defineEmits<{ change: [changes: Partial<Choices>] }>()

const usualMax = computed(() => formatInfo[format].maxSeconds)
const summary = computed(() => {
  const { validationPercent, minSeconds, maxSeconds = usualMax.value, skipFlagged, skipWrong } = choices
  const parts = [
    validationPercent && `${validationPercent}% for validation`,
    minSeconds && `from ${minSeconds} s`,
    maxSeconds && `up to ${maxSeconds} s`,
    skipFlagged ? 'no flagged takes' : !skipWrong && 'wrong takes too'
  ]
  return parts.filter(Boolean).join(' · ') || 'Best takes that say their text'
})
const labels = computed(() => choices.labels ?? [])

function setLabel(changed: LabelFormat, isWanted: boolean): void {
  emit('change', {
    labels: labelFormats.filter((name) => (name === changed ? isWanted : labels.value.includes(name)))
  })
}
</script>

<template>
  <DisclosureSection title="Clips" :summary="summary">
    <CheckField
      label="Leave out takes that do not say their text"
      hint="Takes whose words are unchecked are checked first."
      :model-value="choices.skipWrong || choices.skipFlagged || false"
      :disabled="choices.skipFlagged"
      @update:model-value="emit('change', { skipWrong: $event })"
    />
    <CheckField
      label="Leave out flagged takes"
      hint="Any flag but Pause and Muffled. Otherwise they are listed in the report."
      :model-value="choices.skipFlagged ?? false"
      @update:model-value="emit('change', { skipFlagged: $event })"
    />
    <FieldGrid>
      <NumberField
        label="Shortest clip"
        unit="s"
        when-empty="No limit"
        :limits="exportLimits.seconds"
        :model-value="choices.minSeconds ?? null"
        @update:model-value="emit('change', { minSeconds: $event ?? undefined })"
      />
      <NumberField
        label="Longest clip"
        unit="s"
        :when-empty="String(usualMax ?? 'No limit')"
        :limits="exportLimits.seconds"
        :model-value="choices.maxSeconds ?? null"
        @update:model-value="emit('change', { maxSeconds: $event ?? undefined })"
      />
      <NumberField
        label="For validation"
        unit="%"
        when-empty="None"
        :limits="exportLimits.validationPercent"
        :model-value="choices.validationPercent ?? null"
        @update:model-value="emit('change', { validationPercent: $event ?? undefined })"
      />
      <NumberField
        label="Seed of the split"
        unit=""
        only="whole"
        :limits="exportLimits.seed"
        :disabled="!choices.validationPercent"
        :model-value="choices.seed ?? defaultSeed"
        @update:model-value="emit('change', { seed: $event ?? undefined })"
      />
    </FieldGrid>
  </DisclosureSection>
  <DisclosureSection
    title="Labels"
    :summary="labels.map((name) => labelFormatNames[name]).join(' · ') || 'None'"
  >
    <p class="muted small">The times of words and phones in each exported clip.</p>
    <CheckField
      v-for="name in labelFormats"
      :key="name"
      :label="labelFormatNames[name]"
      :model-value="labels.includes(name)"
      @update:model-value="setLabel(name, $event)"
    />
  </DisclosureSection>
</template>
