<script setup lang="ts">
import { computed, reactive } from 'vue'
import { countOf } from '../../common/format'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import DisclosureSection from '../components/DisclosureSection.vue'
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
  <AppDialog title="Add files" :width-px="760" @close="store.drafts = undefined" @submit="add">
    <FileDraft v-for="draft in drafts" :key="draft.path" :draft="draft" />
    <div v-if="hasDump" class="fields">
      <FormField label="Stop after" hint="Sentences. 100,000 are plenty for a script.">
        <input v-model.number="numbers.maxSentences" type="number" min="1" placeholder="No limit" />
      </FormField>
    </div>
    <DisclosureSection :title="hasDump ? 'Article sizes' : 'Limit'">
      <div class="fields">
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
      </div>
    </DisclosureSection>
    <template #actions>
      <AppButton @click="store.drafts = undefined">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :disabled="readable.length === 0">
        Add {{ countOf(readable.length || drafts.length, 'file') }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(210px, 1fr));
  gap: var(--space-3);
}
</style>
