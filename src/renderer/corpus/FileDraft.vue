<script setup lang="ts">
import { computed } from 'vue'
import type { FileOptions, SourceFormat } from '../../common/contracts/corpus'
import FormField from '../components/FormField.vue'
import NoticeBox from '../components/NoticeBox.vue'
import SpokenText from '../components/SpokenText.vue'
import StatusBadge from '../components/StatusBadge.vue'
import { type Draft, useCorpusStore } from './corpus-store'
import TableChoice from './TableChoice.vue'

const { draft } = defineProps<{ draft: Draft }>()
const store = useCorpusStore()

const formatNames: Record<SourceFormat, string> = {
  text: 'Text',
  list: 'Prompt list',
  table: 'Table',
  xlsx: 'Workbook',
  docx: 'Word document',
  epub: 'Book',
  html: 'Web page',
  dump: 'Wiki dump'
}
const encodings = {
  'windows-1252': 'Western',
  macintosh: 'Western, Mac',
  cp850: 'Western, DOS',
  'windows-1250': 'Central European',
  'iso-8859-2': 'Central European, ISO',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic, KOI8',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  'euc-jp': 'Japanese, EUC',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  cp949: 'Korean'
}

const preview = computed(() => draft.preview)
const asksEncoding = computed(
  () =>
    preview.value.isLegacy ||
    preview.value.failure?.code === 'unclear-encoding' ||
    draft.options.encoding !== undefined
)
const sheets = computed(() => preview.value.table?.sheets ?? [])
const asksLayout = computed(() => preview.value.format === 'text' || preview.value.format === 'list')

function revise(change: FileOptions): Promise<void> {
  return store.revise(draft.path, { ...draft.options, ...change })
}

function chosen<Value extends string>(event: Event): Value | undefined {
  return ((event.target as HTMLSelectElement).value as Value) || undefined
}
</script>

<template>
  <section class="draft stack tight" :aria-label="preview.name">
    <div class="row">
      <h3 class="truncate">
        <bdi>{{ preview.name }}</bdi>
      </h3>
      <StatusBadge v-if="preview.format">{{ formatNames[preview.format] }}</StatusBadge>
    </div>
    <NoticeBox v-if="preview.failure" tone="error">{{ preview.failure.message }}</NoticeBox>
    <NoticeBox v-for="warning in preview.warnings" :key="warning" tone="warning">{{ warning }}</NoticeBox>
    <TableChoice v-if="preview.table" :table="preview.table" @choose="revise({ column: $event + 1 })" />
    <ul v-else-if="preview.sentences.length > 0" class="sample small" aria-label="First sentences">
      <SpokenText
        v-for="(text, index) in preview.sentences"
        :key="index"
        tag="li"
        class="truncate"
        :text="text"
      />
    </ul>
    <div v-if="asksEncoding || asksLayout || sheets.length > 1" class="row">
      <FormField v-if="asksEncoding" label="Encoding">
        <select :value="draft.options.encoding ?? ''" @change="revise({ encoding: chosen($event) })">
          <option value="">Automatic</option>
          <option v-for="(name, encoding) in encodings" :key="encoding" :value="encoding">
            {{ name }} ({{ encoding }})
          </option>
        </select>
      </FormField>
      <FormField v-if="sheets.length > 1" label="Sheet">
        <select :value="preview.table?.sheet" @change="revise({ sheet: chosen($event), column: undefined })">
          <option v-for="sheet in sheets" :key="sheet">{{ sheet }}</option>
        </select>
      </FormField>
      <FormField v-if="asksLayout" label="Line ends">
        <select :value="draft.options.layout ?? ''" @change="revise({ layout: chosen($event) })">
          <option value="">Automatic</option>
          <option value="lines">Each ends a sentence</option>
          <option value="wrapped">Sentences run across them</option>
        </select>
      </FormField>
    </div>
  </section>
</template>

<style scoped>
.draft {
  padding-bottom: var(--space-3);
  border-bottom: 1px solid var(--line);
}

.sample {
  display: grid;
  gap: var(--space-1);
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--surface-sunken);
  list-style: none;
}
</style>
