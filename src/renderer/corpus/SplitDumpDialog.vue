<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf } from '../../common/format'
import { call, host, pickFiles } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { useAttempt } from '../components/attempt'
import FolderField from '../components/FolderField.vue'
import FormField from '../components/FormField.vue'
import JobProgress from '../components/JobProgress.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { notify } from '../shell/toasts'

const emit = defineEmits<{ close: [] }>()
const dump = ref<string>()
const folder = ref<string>()
const pagesPerFile = ref(25_000)
const { attempt, isBusy, failure } = useAttempt()
const dumpName = computed(() => dump.value?.split(/[/\\]/).pop())

async function chooseDump(): Promise<void> {
  dump.value = (await pickFiles())[0] ?? dump.value
  if (dumpName.value)
    folder.value = await call('files.outputPath', { name: `${dumpName.value.split('.')[0]}-parts` })
}

async function split(): Promise<void> {
  const [source, target] = [dump.value, folder.value]
  if (!source || !target) return
  await attempt(async () => {
    const { files, pages } = await call('corpus.splitDump', {
      dump: source,
      folder: target,
      pagesPerFile: pagesPerFile.value
    })
    const action = { label: host.kind === 'desktop' ? 'Show' : 'Copy path', run: () => host.reveal(target) }
    notify(`Wrote ${countOf(pages, 'page')} to ${countOf(files.length, 'file')}.`, { action })
    emit('close')
  })
}
</script>

<template>
  <AppDialog title="Split a Wikipedia dump" :width-px="540" @close="emit('close')" @submit="split">
    <p class="muted">
      Writes the dump as smaller ones, unpacked. A dump of any size can be added whole; parts are for sharing
      or for other tools.
    </p>
    <div class="row">
      <AppButton @click="chooseDump">Choose a dump…</AppButton>
      <bdi class="grow truncate">{{ dumpName }}</bdi>
    </div>
    <FormField label="Pages in each file">
      <input v-model.number="pagesPerFile" type="number" min="1" required />
    </FormField>
    <FolderField v-if="dump" v-model="folder" label="Folder for the parts" />
    <JobProgress command="corpus.splitDump" />
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <template #actions>
      <AppButton @click="emit('close')">Close</AppButton>
      <AppButton type="submit" variant="primary" :busy="isBusy" :disabled="!dump">Split</AppButton>
    </template>
  </AppDialog>
</template>
