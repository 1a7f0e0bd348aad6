<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { countOf, formatCount } from '../../../common/format'
import type { UnitMismatch, UnitReport } from '../../../common/contracts/labels'
import AppButton from '../../components/AppButton.vue'
import FormField from '../../components/FormField.vue'
import { within } from '../../components/list-steps'
import MessageList from '../../components/MessageList.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import MismatchEditor from './MismatchEditor.vue'

const { report } = defineProps<{ report: UnitReport }>()
const open = shallowRef(report.mismatches)
const skipped = shallowRef<UnitMismatch[]>([])
const fixed = ref(0)
const chosen = ref(0)
const mismatch = computed(() => open.value.at(chosen.value))

const summary = computed(() =>
  [
    `${countOf(report.matched + fixed.value, 'utterance is', 'utterances are')} listed in basenames.lst.`,
    report.repaired > 0 && `Pauses were repaired in ${formatCount(report.repaired)}.`,
    skipped.value.length > 0 && `You skipped ${formatCount(skipped.value.length)}.`
  ]
    .filter(Boolean)
    .join(' ')
)

function replace(remaining: UnitMismatch | undefined): void {
  open.value = open.value.flatMap((other, at) => (at === chosen.value ? (remaining ?? []) : other))
  chosen.value = within(chosen.value, open.value.length)
}

function saved(remaining: UnitMismatch | undefined): void {
  if (!remaining) fixed.value++
  replace(remaining)
}

function skip(): void {
  skipped.value = [...skipped.value, mismatch.value!]
  replace(undefined)
}

function reopen(): void {
  open.value = [...open.value, ...skipped.value]
  skipped.value = []
}
</script>

<template>
  <NoticeBox
    :tone="mismatch ? 'warning' : 'good'"
    :title="
      mismatch ? `${countOf(open.length, 'mismatch', 'mismatches')} to fix or skip` : 'No mismatch remains'
    "
  >
    {{ summary }}
    <template v-if="skipped.length > 0" #actions
      ><AppButton size="small" @click="reopen">Show skipped</AppButton></template
    >
  </NoticeBox>
  <div v-if="mismatch" class="mismatches">
    <FormField label="Utterance">
      <select v-model="chosen" size="12">
        <option v-for="({ name }, at) in open" :key="name" :value="at">{{ name }}</option>
      </select>
    </FormField>
    <MismatchEditor :mismatch="mismatch" :folder="report.folder" @saved="saved" @skip="skip" />
  </div>
  <template v-if="report.refused.length > 0">
    <h3>Left out</h3>
    <MessageList label="Left out" :messages="report.refused" />
  </template>
</template>

<style scoped>
.mismatches {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 2.6fr);
  gap: var(--space-4);
}
</style>
