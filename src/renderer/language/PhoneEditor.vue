<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, nextTick, onMounted, ref, useTemplateRef } from 'vue'
import { UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import { type Phone, phoneNameFault } from '../../common/phones'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import CheckField from '../components/CheckField.vue'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import JobProgress from '../components/JobProgress.vue'
import NoticeBox from '../components/NoticeBox.vue'
import PhoneLine from './PhoneLine.vue'
import { useLanguageStore } from './language-store'

interface Line {
  id: number
  phone: Phone
  /** The name that transcriptions know it by. */
  savedName?: string
}

const store = useLanguageStore()
const lines = ref<Line[]>([])
const typed = ref('')
const isLoaded = ref(false)
const replacesEspeak = store.overview?.origin === 'espeak'
const keepPronunciations = ref(true)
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

const canSave = computed(
  () => isLoaded.value && !fault.value && (lines.value.length > 0 || typed.value.trim() !== '')
)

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
  // The phones that were still in the field have only now been checked.
  if (fault.value) throw new UserError('bad-phone', fault.value)
  const renamed = lines.value.flatMap(({ phone, savedName }): [string, string][] =>
    savedName !== undefined && savedName !== phone.name ? [[savedName, phone.name]] : []
  )
  const phones = lines.value.map(({ phone }) => phone)
  await store.savePhones({ phones, renamed, keepPronunciations: keepPronunciations.value })
}
</script>

<template>
  <FormDialog title="Phone set" action="Save" :run="save" :disabled="!canSave" :width-px="800">
    <NoticeBox v-if="replacesEspeak" tone="warning">
      Any change here turns eSpeak off: words are then pronounced only by your lexicon and your rules.
      <CheckField
        v-model="keepPronunciations"
        label="Copy eSpeak’s pronunciations of the corpus’s words into the lexicon"
      />
    </NoticeBox>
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
    <JobProgress command="language.savePhones" />
    <template #actions>
      <AppButton variant="ghost" :disabled="lines.length === 0" @click="lines = []">Remove all</AppButton>
      <span class="grow small" :class="fault ? 'fault-text' : 'muted'" role="status">{{
        fault ?? countOf(lines.length, 'phone')
      }}</span>
    </template>
  </FormDialog>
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
</style>
