<script setup lang="ts">
import { onMounted, ref } from 'vue'
import { countOf } from '../../common/format'
import type { ScriptId } from '../../common/ids'
import { call, host } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import FolderField from '../components/FolderField.vue'
import FormField from '../components/FormField.vue'
import { notify } from '../shell/toasts'
import { useReviewList } from './list-store'

const emit = defineEmits<{ close: [] }>()
const list = useReviewList()
const speaker = ref(list.query.speaker ?? list.speakers![0].id)
const script = ref<ScriptId | undefined>(list.query.script)
const folder = ref<string>()

onMounted(async () => {
  const stamp = new Date().toLocaleString('sv-SE').replaceAll(':', '')
  folder.value = await call('files.outputPath', { name: `redstart-${stamp}` })
})

async function write(): Promise<void> {
  emit('close')
  const result = await call('takes.writeRedstart', {
    folder: folder.value!,
    speaker: speaker.value,
    script: script.value
  })
  const done = `Saved ${countOf(result.prompts, 'prompt')} and ${countOf(result.takes, 'take')}.`
  notify(done, { action: { label: 'Show', run: () => host.reveal(result.folder) } })
  if (result.refused.length > 0) {
    notify(`${countOf(result.refused.length, 'file was', 'files were')} left out. ${result.refused[0]}`, {
      tone: 'error'
    })
  }
}
</script>

<template>
  <AppDialog title="Save as a Redstart folder" @close="emit('close')" @submit="write">
    <p>
      Writes the wanted prompts and every take of one speaker as MaryTTS’s recorder keeps them: unprocessed,
      with the best take under the prompt’s own name.
    </p>
    <FormField v-if="list.speakers!.length > 1" label="Speaker">
      <select v-model="speaker">
        <option v-for="{ id, name } in list.speakers" :key="id" :value="id">{{ name }}</option>
      </select>
    </FormField>
    <FormField v-if="list.scripts!.length > 1" label="Script">
      <select v-model="script">
        <option :value="undefined">All scripts</option>
        <option v-for="{ id, name } in list.scripts" :key="id" :value="id">{{ name }}</option>
      </select>
    </FormField>
    <FolderField v-model="folder" label="A new or empty folder" />
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" type="submit" :disabled="!folder">Save</AppButton>
    </template>
  </AppDialog>
</template>
