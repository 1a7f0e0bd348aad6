<script setup lang="ts">
import { Download, Upload } from '@lucide/vue'
import { computed, ref } from 'vue'
import { countOf } from '../../common/format'
import { call, host, pickFiles } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import DropZone from '../components/DropZone.vue'
import JobProgress from '../components/JobProgress.vue'
import LoadingState from '../components/LoadingState.vue'
import type { MenuItem } from '../components/menu-item'
import MenuButton from '../components/MenuButton.vue'
import NoticeBox from '../components/NoticeBox.vue'
import ScreenFrame from '../components/ScreenFrame.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { useProjectStore, useViewSetting } from '../shell/project-store'
import ExportLexiconDialog from './ExportLexiconDialog.vue'
import ImportNotice from './ImportNotice.vue'
import PhoneEditor from './PhoneEditor.vue'
import PhonesTab from './PhonesTab.vue'
import SentenceTab from './SentenceTab.vue'
import { languageJobs, useLanguageStore } from './language-store'
import WordsTab from './WordsTab.vue'

const tabs = [
  { value: 'words', label: 'Words' },
  { value: 'sentence', label: 'Try a sentence' },
  { value: 'phones', label: 'Phones and rules' }
] as const

const store = useLanguageStore()
const project = useProjectStore()
const tab = useViewSetting<(typeof tabs)[number]['value']>('language.tab', 'words')
const dialog = ref<'phones' | 'lexicon'>()

async function withFile(use: (file: string) => unknown, accept?: string[]): Promise<void> {
  const [file] = await pickFiles({ accept })
  if (file) await use(file)
}

const importPhones = (): Promise<void> => withFile(store.importPhones, ['.xml'])

async function importPackFiles(): Promise<void> {
  const files = await pickFiles({ multiple: true })
  if (files.length > 0) await store.importPack(files)
}

async function importPackFolder(): Promise<void> {
  const folder = await host.pickFolder('Import a MaryTTS language')
  if (folder) await store.importPack([folder])
}

/** Several files, a folder or an archive are a whole language; one file is a part of one. */
async function importDropped(paths: string[]): Promise<void> {
  if (paths.length === 1 && /\.xml$/i.test(paths[0])) await store.importPhones(paths[0])
  else if (paths.length === 1 && /\.(txt|dict|lex|list|[ct]sv|fst|gz|0\.7\w?)$|dict[^/\\]*$/i.test(paths[0]))
    await store.importLexicon(paths[0])
  else await store.importPack(paths)
}

const imports = computed((): MenuItem[] => [
  { label: 'Lexicon…', run: () => withFile(store.importLexicon) },
  { label: 'Allophones XML…', run: importPhones },
  { label: 'MaryTTS language, from a zip, jar or files…', run: importPackFiles, startsGroup: true },
  { label: 'MaryTTS language, from a folder…', run: importPackFolder },
  {
    label: 'Remove the imported lexicon',
    run: store.clearLexicon,
    startsGroup: true,
    disabled: !store.overview?.lexiconWords
  }
])
const exports: MenuItem[] = [
  { label: 'Lexicon…', run: () => (dialog.value = 'lexicon') },
  { label: 'Allophones XML…', run: store.exportPhones },
  { label: 'MaryTTS language pack…', run: store.exportPack, startsGroup: true }
]
</script>

<template>
  <DropZone
    hint="Drop a lexicon, a phone set or a MaryTTS language"
    :disabled="store.isBusy"
    @paths="importDropped"
  >
    <ScreenFrame title="Language" :summary="project.project?.languageName" :fills="tab === 'words'">
      <template #actions>
        <SegmentedControl v-model="tab" label="Part of the language" :options="tabs" />
        <MenuButton :items="imports"
          ><AppButton :icon="Download" :disabled="store.isBusy">Import</AppButton></MenuButton
        >
        <MenuButton :items="exports"
          ><AppButton :icon="Upload" :disabled="store.isBusy">Export</AppButton></MenuButton
        >
      </template>
      <JobProgress v-for="command in languageJobs" :key="command" :command="command" />
      <ImportNotice v-if="store.report" :report="store.report" @close="store.report = undefined" />
      <template v-if="store.overview">
        <NoticeBox v-if="store.overview.isCorpusStale && !store.isBusy" tone="warning">
          Some sentences still have their earlier pronunciations.
          <template #actions
            ><AppButton size="small" @click="call('language.refresh')">Update them</AppButton></template
          >
        </NoticeBox>
        <NoticeBox v-if="store.overview.misfits > 0" tone="warning">
          {{ countOf(store.overview.misfits, 'transcription is', 'transcriptions are') }} set aside, having
          phones that the phone set lacks. Add those phones, or transcribe the words again.
        </NoticeBox>
        <NoticeBox v-if="store.overview.origin === 'letters' && tab === 'words'">
          eSpeak has no voice for this language, so letters stand in for phones.
          <template #actions
            ><AppButton size="small" @click="dialog = 'phones'">Define phones…</AppButton></template
          >
        </NoticeBox>
        <SentenceTab v-if="tab === 'sentence'" />
        <PhonesTab
          v-else-if="tab === 'phones'"
          :overview="store.overview"
          @edit="dialog = 'phones'"
          @import="importPhones"
        />
        <WordsTab v-else :overview="store.overview" />
      </template>
      <LoadingState v-else label="Counting the words" />
      <PhoneEditor v-if="dialog === 'phones'" @close="dialog = undefined" />
      <ExportLexiconDialog v-if="dialog === 'lexicon'" @close="dialog = undefined" />
    </ScreenFrame>
  </DropZone>
</template>
