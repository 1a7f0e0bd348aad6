<script setup lang="ts">
import { computed, reactive } from 'vue'
import { countOf } from '../../common/format'
import DisclosureSection from '../components/DisclosureSection.vue'
import FieldGrid from '../components/FieldGrid.vue'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import { type Draft, useCorpusStore } from './corpus-store'
import FileDraft from './FileDraft.vue'

const { drafts } = defineProps<{ drafts: Draft[] }>()
const store = useCorpusStore()
const dumpFields = [
  { key: 'minPage', label: 'Minimum page size', hint: 'Characters, with markup' },
  { key: 'minText', label: 'Minimum text size', hint: 'Characters of clean text' },
  { key: 'maxText', label: 'Maximum text size', hint: 'Taken from one article' }
] as const
/** A number field that is empty holds a string. */
const numbers = reactive<Record<(typeof dumpFields)[number]['key'] | 'maxSentences', number | ''>>({
  minPage: drafts[0].options.minPage ?? '',
  minText: drafts[0].options.minText ?? '',
  maxText: drafts[0].options.maxText ?? '',
  maxSentences: ''
})
const hasDump = computed(() => drafts.some(({ preview }) => preview.format === 'dump'))
const readable = computed(() => drafts.filter(({ preview }) => !preview.failure))

function add(): Promise<void> {
  const sizes = Object.fromEntries(dumpFields.map(({ key }) => [key, numbers[key] || undefined]))
  const files = readable.value.map(({ path, options }) => ({ path, options: { ...options, ...sizes } }))
  return store.add(files, numbers.maxSentences || undefined)
}
</script>

<template>
  <FormDialog
    title="Add files"
    :action="`Add ${countOf(readable.length || drafts.length, 'file')}`"
    :run="add"
    :disabled="readable.length === 0"
    :width-px="760"
    @close="store.drafts = undefined"
  >
    <FileDraft v-for="draft in drafts" :key="draft.path" :draft="draft" />
    <FieldGrid v-if="hasDump" :columns="3">
      <FormField label="Stop after" hint="Sentences. 100,000 are plenty for a script.">
        <input v-model.number="numbers.maxSentences" type="number" min="1" placeholder="No limit" />
      </FormField>
    </FieldGrid>
    <DisclosureSection :title="hasDump ? 'Article sizes' : 'Limit'">
      <FieldGrid :columns="3">
        <FormField
          v-for="{ key, label, hint } in hasDump ? dumpFields : []"
          :key="key"
          :label="label"
          :hint="hint"
        >
          <input v-model.number="numbers[key]" type="number" min="0" placeholder="No limit" />
        </FormField>
        <FormField v-if="!hasDump" label="Stop after" hint="Sentences">
          <input v-model.number="numbers.maxSentences" type="number" min="1" placeholder="No limit" />
        </FormField>
      </FieldGrid>
    </DisclosureSection>
  </FormDialog>
</template>
