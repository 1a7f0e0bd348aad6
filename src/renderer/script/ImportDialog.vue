<script setup lang="ts">
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { countOf } from '../../common/format'
import { useQuery } from '../bridge/query'
import { call, type ResultOf } from '../bridge/studio'
import { settle } from '../components/attempt'
import CheckField from '../components/CheckField.vue'
import DisclosureSection from '../components/DisclosureSection.vue'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import IdLabel from '../components/IdLabel.vue'
import LoadingState from '../components/LoadingState.vue'
import NoticeBox from '../components/NoticeBox.vue'
import SpokenText from '../components/SpokenText.vue'
import { notify } from '../shell/toasts'
import { useScriptStore } from './script-store'

const { file } = defineProps<{ file: string }>()
const store = useScriptStore()
const name = ref('')
const choices = reactive({ column: 0, sheet: '', encoding: '', prefix: '', dropFirstWord: false })
/** The last that could be made, so that its choices stay on show when a later one is refused. */
const preview = shallowRef<ResultOf<'script.previewImport'>>()

const request = computed(() => ({
  file,
  column: choices.column || undefined,
  sheet: choices.sheet || undefined,
  encoding: choices.encoding.trim() || undefined,
  prefix: choices.prefix.trim() || undefined,
  dropFirstWord: choices.dropFirstWord
}))
const column = computed({
  get: () => choices.column || (preview.value?.table?.textColumn ?? 0) + 1,
  set: (column) => (choices.column = column)
})
const sheet = computed({
  get: () => choices.sheet || preview.value?.table?.sheet,
  set: (sheet) => Object.assign(choices, { sheet, column: 0 })
})

const { data: latest } = useQuery([], () => settle(call('script.previewImport', request.value)))
const failure = computed(() => latest.value?.failure)
watch(latest, (settled) => {
  preview.value = settled?.value ?? preview.value
  name.value ||= preview.value?.name ?? ''
})

async function importList(): Promise<void> {
  const { warnings: known } = preview.value!
  const { script, warnings } = await call('script.import', { ...request.value, name: name.value })
  const news = warnings.filter((warning) => !known.includes(warning))
  store.chosenId = script
  if (news.length > 0) notify(news.join(' '), { tone: 'warning' })
}
</script>

<template>
  <FormDialog
    title="Import a prompt list"
    action="Import"
    :run="importList"
    :disabled="!preview || failure !== undefined"
    :width-px="620"
  >
    <LoadingState v-if="!preview && !failure" label="Reading the file" />
    <template v-if="preview">
      <div class="row fields">
        <FormField class="grow" label="Name"><input v-model="name" maxlength="200" required /></FormField>
        <FormField v-if="(preview.table?.sheets?.length ?? 0) > 1" class="grow" label="Sheet">
          <select v-model="sheet">
            <option v-for="title in preview.table!.sheets" :key="title">{{ title }}</option>
          </select>
        </FormField>
        <FormField v-if="(preview.table?.columns.length ?? 0) > 1" class="grow" label="Text column">
          <select v-model="column">
            <option v-for="(title, at) in preview.table!.columns" :key="at" :value="at + 1">
              {{ title }}
            </option>
          </select>
        </FormField>
      </div>
      <table class="small">
        <caption class="muted">
          The start of its
          {{
            countOf(preview.count, 'prompt')
          }}
        </caption>
        <tbody>
          <tr v-for="(prompt, at) in preview.first" :key="at">
            <td v-if="preview.first.some(({ name }) => name)" class="id muted">
              <IdLabel :name="prompt.name ?? ''" />
            </td>
            <SpokenText tag="td" class="truncate" :text="prompt.text" />
          </tr>
        </tbody>
      </table>
      <NoticeBox v-for="warning in preview.warnings" :key="warning" tone="warning">{{ warning }}</NoticeBox>
    </template>
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <DisclosureSection title="More options">
      <CheckField v-model="choices.dropFirstWord" label="Drop the first word of each line" />
      <div class="row fields">
        <FormField class="grow" label="Number the prompts after">
          <input v-model.lazy="choices.prefix" maxlength="100" placeholder="A prefix, such as s" />
        </FormField>
        <FormField class="grow" label="Encoding">
          <input v-model.lazy="choices.encoding" placeholder="Automatic" />
        </FormField>
      </div>
    </DisclosureSection>
  </FormDialog>
</template>

<style scoped>
.fields {
  gap: var(--space-3);
}

table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
}

caption {
  padding-bottom: var(--space-1);
  text-align: start;
}

td {
  padding: var(--space-1) 0;
  border-top: 1px solid var(--line);
}

.id {
  width: 120px;
  padding-inline-end: var(--space-3);
}
</style>
