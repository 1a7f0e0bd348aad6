<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, nextTick, onMounted, ref, useTemplateRef } from 'vue'
import { countOf } from '../../common/format'
import { type Phone, phoneNameFault } from '../../common/phones'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import FormField from '../components/FormField.vue'
import { showFailure } from '../shell/toasts'
import PhoneLine from './PhoneLine.vue'
import { useLanguageStore } from './store'

interface Line {
  id: number
  phone: Phone
  /** The name that transcriptions know it by. */
  savedName?: string
}

const emit = defineEmits<{ close: [] }>()
const store = useLanguageStore()
const lines = ref<Line[]>([])
const typed = ref('')
const isLoaded = ref(false)
const listElement = useTemplateRef('listElement')
let lastId = 0

onMounted(async () => {
  const { phones } = await call('language.phones')
  const vowelsFirst = [...phones].sort((a, b) => Number(b.kind === 'vowel') - Number(a.kind === 'vowel'))
  lines.value.unshift(...vowelsFirst.map((phone) => ({ id: ++lastId, phone, savedName: phone.name })))
  isLoaded.value = true
})

function faultOf({ id, phone: { name } }: Line): string | undefined {
  const isRepeated = lines.value.some((other) => other.id !== id && other.phone.name === name)
  return phoneNameFault(name) ?? (isRepeated ? 'is there twice' : undefined)
}

const fault = computed(() => {
  const wrong = lines.value.find(faultOf)
  return wrong && `${wrong.phone.name ? `“${wrong.phone.name}”` : 'A phone'} ${faultOf(wrong)}.`
})

async function add(): Promise<void> {
  const names = [
    ...new Set(
      typed.value
        .normalize('NFC')
        .split(/[\s,]+/)
        .filter(Boolean)
    )
  ]
  typed.value = ''
  const guessed = await call('language.guessPhones', { names })
  const isNew = ({ name }: Phone): boolean => !lines.value.some(({ phone }) => phone.name === name)
  lines.value.push(...guessed.filter(isNew).map((phone) => ({ id: ++lastId, phone })))
  await nextTick()
  listElement.value?.lastElementChild?.scrollIntoView({ block: 'nearest' })
}

async function save(): Promise<void> {
  await add()
  if (fault.value || lines.value.length === 0) return
  const renamed = lines.value.flatMap(({ phone, savedName }): [string, string][] =>
    savedName !== undefined && savedName !== phone.name ? [[savedName, phone.name]] : []
  )
  store
    .savePhones(
      lines.value.map(({ phone }) => phone),
      renamed
    )
    .catch(showFailure)
  emit('close')
}
</script>

<template>
  <AppDialog title="Phone set" :width-px="800" @close="emit('close')" @submit="save">
    <FormField
      label="Add phones"
      hint="Symbols in IPA, SAMPA or your own spelling, with spaces between them. Their classes are guessed, and decide where syllables part."
    >
      <span class="row">
        <input
          v-model="typed"
          class="grow"
          dir="ltr"
          spellcheck="false"
          placeholder="a e i p t k tS"
          autofocus
          @keydown.enter.prevent="add"
        />
        <AppButton :icon="Plus" :disabled="typed.trim() === ''" @click="add">Add</AppButton>
      </span>
    </FormField>
    <ul v-if="lines.length > 0" ref="listElement" aria-label="Phones">
      <PhoneLine
        v-for="(line, index) in lines"
        :key="line.id"
        v-model="line.phone"
        :is-wrong="faultOf(line) !== undefined"
        @remove="lines.splice(index, 1)"
      />
    </ul>
    <template #actions>
      <AppButton variant="ghost" :disabled="lines.length === 0" @click="lines = []">Remove all</AppButton>
      <span class="grow small" :class="fault ? 'fault' : 'muted'" role="status">{{
        fault ?? countOf(lines.length, 'phone')
      }}</span>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton
        variant="primary"
        type="submit"
        :disabled="!isLoaded || fault !== undefined || (lines.length === 0 && typed.trim() === '')"
        >Save</AppButton
      >
    </template>
  </AppDialog>
</template>

<style scoped>
ul {
  display: grid;
  gap: var(--space-1);
  max-height: 48vh;
  padding: 2px;
  overflow-y: auto;
  list-style: none;
}

.fault {
  color: var(--danger-text);
}
</style>
