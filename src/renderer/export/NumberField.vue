<script setup lang="ts">
import { ref, useId, watch } from 'vue'
import { formatCount } from '../../common/format'

/** A number in a range. What is typed counts once it is confirmed; anything out of range is pointed out, and must be corrected. */
const props = defineProps<{
  label: string
  unit: string
  limits: { min: number; max: number }
  /** What an empty field stands for. Without it, a number is required. */
  whenEmpty?: string
  only?: 'whole' | 'odd'
  disabled?: boolean
}>()
const value = defineModel<number | null>({ required: true })
const refused = ref<string>()
const id = useId()
watch([value, () => props.disabled], () => (refused.value = undefined))

function fits(number: number): boolean {
  if (props.only && !Number.isInteger(number)) return false
  return (
    number >= props.limits.min && number <= props.limits.max && (props.only !== 'odd' || number % 2 === 1)
  )
}

function confirm(event: Event): void {
  const text = (event.target as HTMLInputElement).value.trim()
  const number =
    text === ''
      ? null
      : Number(text.replace('−', '-').replace(props.only ? /,/g : ',', props.only ? '' : '.'))
  const isValid = number === null ? props.whenEmpty !== undefined : fits(number)
  refused.value = isValid ? undefined : text
  if (isValid) value.value = number
}

const kinds = { whole: 'a whole number', odd: 'an odd number', any: 'a number' }
</script>

<template>
  <div class="field">
    <label :for="id" class="field-label"
      >{{ label }}<span v-if="unit" class="visually-hidden"> ({{ unit }})</span></label
    >
    <div class="entry">
      <input
        :id="id"
        type="text"
        inputmode="decimal"
        :value="refused ?? value ?? ''"
        :placeholder="whenEmpty"
        :disabled="disabled"
        :aria-invalid="refused !== undefined"
        :aria-describedby="refused === undefined ? undefined : `${id}-advice`"
        @change="confirm"
      />
      <span class="unit muted small" aria-hidden="true">{{ unit }}</span>
    </div>
    <p v-if="refused !== undefined" :id="`${id}-advice`" class="advice fault-text" role="alert">
      Give {{ kinds[only ?? 'any'] }} from {{ formatCount(limits.min) }} to {{ formatCount(limits.max) }}.
    </p>
  </div>
</template>

<style scoped>
.entry {
  position: relative;
}

input {
  width: 100%;
  padding-right: 44px;
}

.unit {
  position: absolute;
  top: 0;
  right: 10px;
  line-height: var(--control-height);
  pointer-events: none;
}

.advice {
  font-size: var(--text-xs);
}
</style>
