<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { type Phone, type PhoneClass, phoneClasses, type PhoneKind } from '../../common/phones'
import AppButton from '../components/AppButton.vue'

defineProps<{ isWrong: boolean }>()
const phone = defineModel<Phone>({ required: true })
const emit = defineEmits<{ remove: [] }>()

const classesOfKind: Partial<Record<PhoneKind, Partial<Record<PhoneClass, string>>>> = {
  vowel: { vlng: 'Length', vheight: 'Height', vfront: 'Frontness', vrnd: 'Rounding' },
  consonant: { cvox: 'Voicing', cplace: 'Place', ctype: 'Manner' }
}
const classes = computed(
  () => Object.entries(classesOfKind[phone.value.kind] ?? {}) as [PhoneClass, string][]
)
const valueOf = (event: Event): string => (event.target as HTMLInputElement).value

function setClass(name: PhoneClass, value: string): void {
  const { [name]: _old, ...others } = phone.value.features
  phone.value = { ...phone.value, features: value === '' ? others : { ...others, [name]: value } }
}
</script>

<template>
  <li>
    <input
      dir="ltr"
      spellcheck="false"
      :value="phone.name"
      :aria-label="`Symbol ${phone.name}`"
      :aria-invalid="isWrong"
      @input="phone = { ...phone, name: valueOf($event).trim() }"
    />
    <select
      :value="phone.kind"
      :aria-label="`Kind of ${phone.name}`"
      @change="phone = { name: phone.name, kind: valueOf($event) as PhoneKind, features: {} }"
    >
      <option>vowel</option>
      <option>consonant</option>
      <option>tone</option>
    </select>
    <select
      v-for="[name, label] in classes"
      :key="name"
      :class="{ muted: !phone.features[name] }"
      :value="phone.features[name] ?? ''"
      :aria-label="`${label} of ${phone.name}`"
      @change="setClass(name, valueOf($event))"
    >
      <option value="">{{ label }}…</option>
      <option v-for="(meaning, value) in phoneClasses[name]" :key="value" :value="value">
        {{ meaning }}
      </option>
    </select>
    <AppButton
      class="remove"
      variant="ghost"
      size="small"
      :icon="Trash2"
      :label="`Remove ${phone.name}`"
      @click="emit('remove')"
    />
  </li>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: 64px repeat(5, minmax(0, 1fr)) 28px;
  align-items: center;
  gap: var(--space-1);
}

.remove {
  grid-column: 7;
}
</style>
