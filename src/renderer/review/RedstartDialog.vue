<script setup lang="ts">
import { ref } from 'vue'
import { countOf } from '../../common/format'
import type { ScriptId } from '../../common/contracts/ids'
import { revealAction, useOutputFolder } from '../bridge/paths'
import { call } from '../bridge/studio'
import { fileStamp } from '../components/dates'
import FolderField from '../components/FolderField.vue'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import JobProgress from '../components/JobProgress.vue'
import { notify } from '../shell/toasts'
import { useReviewList } from './list-store'

const list = useReviewList()
const speaker = ref(list.query.speaker ?? list.speakers![0].id)
const script = ref<ScriptId | undefined>(list.query.script)
const folder = useOutputFolder(() => `redstart-${fileStamp()}`)

async function write(): Promise<void> {
  const result = await call('takes.writeRedstart', {
    folder: folder.value!,
    speaker: speaker.value,
    script: script.value
  })
  const done = `Saved ${countOf(result.prompts, 'prompt')} and ${countOf(result.takes, 'take')}.`
  notify(done, { action: revealAction(result.folder) })
  if (result.refused.length > 0) {
    notify(`${countOf(result.refused.length, 'file was', 'files were')} left out. ${result.refused[0]}`, {
      tone: 'warning'
    })
  }
}
</script>

<template>
  <FormDialog title="Save as a Redstart folder" action="Save" :run="write" :disabled="!folder">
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
    <JobProgress command="takes.writeRedstart" />
  </FormDialog>
</template>
