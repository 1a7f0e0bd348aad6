<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf } from '../../common/format'
import { fileNameOf, revealAction, useOutputFolder } from '../bridge/paths'
import { call, pickFiles } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import FolderField from '../components/FolderField.vue'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import JobProgress from '../components/JobProgress.vue'
import { notify } from '../shell/toasts'

const dump = ref<string>()

const pagesPerFile = ref(25_000)
const dumpName = computed(() => fileNameOf(dump.value ?? ''))
const folder = useOutputFolder(() => `${dumpName.value.split('.')[0]}-parts`)

async function chooseDump(): Promise<void> {
  dump.value = (await pickFiles())[0] ?? dump.value
}

async function split(): Promise<void> {
  const target = folder.value!
  const { files, pages } = await call('corpus.splitDump', {
    dump: dump.value!,
    folder: target,
    pagesPerFile: pagesPerFile.value
  })
  notify(`Wrote ${countOf(pages, 'page')} to ${countOf(files.length, 'file')}.`, {
    action: revealAction(target)
  })
}
</script>

<template>
  <FormDialog
    title="Split a Wikipedia dump"
    action="Split"
    :run="split"
    :disabled="!dump || !folder"
    :width-px="540"
  >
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
  </FormDialog>
</template>
