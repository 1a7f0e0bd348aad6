<script setup lang="ts">
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { countOf } from '../../common/format'
import { call, type ResultOf } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { useAttempt } from '../components/attempt'
import CheckField from '../components/CheckField.vue'
import DisclosureSection from '../components/DisclosureSection.vue'
import FormField from '../components/FormField.vue'
import NoticeBox from '../components/NoticeBox.vue'
import ProgressMeter from '../components/ProgressMeter.vue'
import SpokenText from '../components/SpokenText.vue'
import { messageOf, notify } from '../shell/toasts'
import { useScriptStore } from './script-store'

const { file } = defineProps<{ file: string }>()
const emit = defineEmits<{ close: [] }>()
const store = useScriptStore()
const name = ref('')
const choices = reactive({ column: 0, sheet: '', encoding: '', prefix: '', dropFirstWord: false })
const preview = shallowRef<ResultOf<'script.previewImport'>>()
const { attempt, isBusy, failure } = useAttempt()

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

watch(
  request,
  async (asked) => {
    const outcome = await call('script.previewImport', asked).catch(messageOf)
    if (asked !== request.value) return
    failure.value = typeof outcome === 'string' ? outcome : undefined
    if (typeof outcome === 'string') return
    preview.value = outcome
    name.value ||= outcome.name
  },
  { immediate: true }
)

async function importList(): Promise<void> {
  if (!preview.value || isBusy.value) return
  const { count, warnings: known } = preview.value
  await attempt(async () => {
    const { script, warnings } = await call('script.import', { ...request.value, name: name.value })
    const news = warnings.filter((warning) => !known.includes(warning))
    store.chosenId = script
    notify([`Imported ${countOf(count, 'prompt')}.`, ...news].join(' '), {
      stays: news.length > 0
    })
    emit('close')
  })
}
</script>

<template>
  <AppDialog title="Import a prompt list" :width-px="620" @close="emit('close')" @submit="importList">
    <ProgressMeter v-if="!preview && !failure" label="Reading the file" />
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
            <td v-if="preview.first.some(({ name }) => name)" class="id muted truncate">{{ prompt.name }}</td>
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
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :busy="isBusy" :disabled="!preview">Import</AppButton>
    </template>
  </AppDialog>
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
