<script setup lang="ts">
import {
  ArchiveRestore,
  Download,
  Ellipsis,
  FileUp,
  Library,
  ListPlus,
  Mic,
  Pencil,
  Plus,
  Trash2
} from '@lucide/vue'
import { computed, ref } from 'vue'
import { countOf } from '../../common/format'
import { call, host, pickFiles } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import DropZone from '../components/DropZone.vue'
import EmptyState from '../components/EmptyState.vue'
import JobProgress from '../components/JobProgress.vue'
import LoadingState from '../components/LoadingState.vue'
import type { MenuItem } from '../components/menu-item'
import MenuButton from '../components/MenuButton.vue'
import ScreenFrame from '../components/ScreenFrame.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import WordTable from '../language/WordTable.vue'
import { onUndoOrRedo } from '../shell/history-store'
import { useViewSetting } from '../shell/project-store'
import { router } from '../shell/router'
import { notify } from '../shell/toasts'
import CoveragePanel from './CoveragePanel.vue'
import DetailsPanel from './DetailsPanel.vue'
import FirstScript from './FirstScript.vue'
import ImportDialog from './ImportDialog.vue'
import PromptList from './PromptList.vue'
import PromptTools from './PromptTools.vue'
import RemovedScriptsDialog from './RemovedScriptsDialog.vue'
import RenameDialog from './RenameDialog.vue'
import { useScriptStore } from './script-store'
import ScriptFigures from './ScriptFigures.vue'
import SelectionDialog from './SelectionDialog.vue'

const views = [
  { value: 'prompts', label: 'Prompts' },
  { value: 'coverage', label: 'Coverage' },
  { value: 'words', label: 'Words' },
  { value: 'details', label: 'Details' }
] as const

const store = useScriptStore()
const view = useViewSetting<(typeof views)[number]['value']>('script.view', 'prompts')
const showsUnwanted = useViewSetting('script.showsUnwanted', true)
const scriptToRecord = useViewSetting<number>('record.script', 0)
const search = ref('')
const dialog = ref<'new' | 'extend' | 'widen' | 'rename' | 'removed'>()
const fileToImport = ref<string>()
const hasCorpus = computed(() => (store.corpus?.sentences ?? 0) > 0)
const summary = computed(() => store.script?.description || 'The sentences to record')
const chosen = computed({ get: () => store.script?.id, set: (id) => (store.chosenId = id ?? 0) })

function record(): void {
  scriptToRecord.value = store.script!.id
  void router.push('/record')
}

async function importList(): Promise<void> {
  fileToImport.value = (await pickFiles())[0]
}

async function save(): Promise<void> {
  const { id, name } = store.script!
  const saved = await host.saveFile('Save script', `${name}.txt`, (file) =>
    call('script.save', { script: id, file })
  )
  if (saved) notify(`Saved ${countOf(saved.result, 'prompt')}.`)
}

onUndoOrRedo(({ script }) => script && (store.chosenId = script))

const menu = computed((): MenuItem[] => [
  { label: 'New script…', icon: Plus, disabled: !hasCorpus.value, run: () => (dialog.value = 'new') },
  { label: 'Import a prompt list…', icon: FileUp, run: importList },
  {
    label: 'Extend this script…',
    icon: ListPlus,
    startsGroup: true,
    disabled: !hasCorpus.value,
    run: () => (dialog.value = 'extend')
  },
  { label: 'Rename or describe…', icon: Pencil, run: () => (dialog.value = 'rename') },
  {
    label: 'Remove this script',
    icon: Trash2,
    run: () => call('script.remove', { script: store.script!.id })
  },
  {
    label: 'Removed scripts…',
    icon: ArchiveRestore,
    disabled: !store.removed?.length,
    run: () => (dialog.value = 'removed')
  }
])
</script>

<template>
  <DropZone hint="Drop a prompt list to import it" @paths="fileToImport = $event[0]">
    <ScreenFrame
      title="Script"
      :summary="summary"
      :fills="Boolean(store.script) && (view === 'prompts' || view === 'words')"
    >
      <template v-if="store.script" #actions>
        <select v-model="chosen" class="chooser" aria-label="Script">
          <option v-for="{ id, name } in store.scripts" :key="id" :value="id">{{ name }}</option>
        </select>
        <AppButton :icon="Download" @click="save">Save as text…</AppButton>
        <AppButton variant="primary" :icon="Mic" :disabled="store.script.wanted === 0" @click="record"
          >Go to Record</AppButton
        >
        <MenuButton :items="menu"><AppButton :icon="Ellipsis" label="More script actions" /></MenuButton>
      </template>
      <template v-else-if="store.removed?.length" #actions>
        <AppButton :icon="ArchiveRestore" @click="dialog = 'removed'">Removed scripts…</AppButton>
      </template>

      <JobProgress command="script.select" />
      <JobProgress command="script.topUp" />
      <template v-if="store.script">
        <ScriptFigures @extend="dialog = 'extend'" />
        <div class="row">
          <SegmentedControl v-model="view" label="View" :options="views" />
          <PromptTools
            v-if="view === 'prompts'"
            v-model:search="search"
            v-model:shows-unwanted="showsUnwanted"
          />
        </div>
        <PromptList
          v-if="view === 'prompts'"
          :key="store.script.id"
          :search="search"
          :shows-unwanted="showsUnwanted"
        />
        <CoveragePanel v-else-if="view === 'coverage'" />
        <WordTable v-else-if="view === 'words'" :key="`words-${store.script.id}`" :script="store.script.id" />
        <DetailsPanel v-else @widen="dialog = 'widen'" />
      </template>
      <template v-else-if="store.scripts && store.corpus">
        <FirstScript v-if="hasCorpus" @import="importList" />
        <EmptyState
          v-else
          :icon="Library"
          title="No text to choose from yet"
          text="A script is chosen from the corpus, so add some text first. Or start from a list of prompts that you already have."
        >
          <AppButton variant="primary" @click="$router.push('/corpus')">Go to Corpus</AppButton>
          <AppButton :icon="FileUp" @click="importList">Import a prompt list…</AppButton>
        </EmptyState>
      </template>
      <LoadingState v-else label="Opening the scripts" />
    </ScreenFrame>

    <RenameDialog v-if="dialog === 'rename'" @close="dialog = undefined" />
    <RemovedScriptsDialog v-else-if="dialog === 'removed'" @close="dialog = undefined" />
    <SelectionDialog
      v-else-if="dialog"
      :is-new="dialog === 'new'"
      :unfolded="dialog === 'widen'"
      @close="dialog = undefined"
    />
    <ImportDialog
      v-if="fileToImport"
      :key="fileToImport"
      :file="fileToImport"
      @close="fileToImport = undefined"
    />
  </DropZone>
</template>

<style scoped>
.chooser {
  min-width: 120px;
  max-width: 220px;
}
</style>
