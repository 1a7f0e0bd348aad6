<script setup lang="ts">
import {
  ArrowRight,
  ClipboardPaste,
  Ellipsis,
  FilePlus,
  FileText,
  ListOrdered,
  Scissors,
  SlidersHorizontal
} from '@lucide/vue'
import { computed, ref } from 'vue'
import { countOf, formatCount } from '../../common/format'
import { useQuery } from '../bridge/query'
import { call, host } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import DropZone from '../components/DropZone.vue'
import EmptyState from '../components/EmptyState.vue'
import LoadingState from '../components/LoadingState.vue'
import MenuButton from '../components/MenuButton.vue'
import type { MenuItem } from '../components/menu-item'
import ScreenFrame from '../components/ScreenFrame.vue'
import { isTaken, useWindowEvent } from '../shell/keys'
import { notify } from '../shell/toasts'
import AddFilesDialog from './AddFilesDialog.vue'
import { useCorpusStore } from './corpus-store'
import CorpusNotices from './CorpusNotices.vue'
import PasteDialog from './PasteDialog.vue'
import ReliabilityPanel from './ReliabilityPanel.vue'
import SentenceBrowser from './SentenceBrowser.vue'
import SourcesPanel from './SourcesPanel.vue'
import SplitDumpDialog from './SplitDumpDialog.vue'

const store = useCorpusStore()
/** The text in the paste dialog, while that is open. */
const pasted = ref<string>()
const isSplitting = ref(false)
const hasText = computed(() => (store.summary?.sources.length ?? 0) > 0)
const scripts = useQuery(['script'], () => call('script.list')).data
const needsScript = computed(
  () => scripts.value?.length === 0 && (store.summary?.reliable ?? 0) > 0 && !store.isAdding
)
const summary = computed(() => {
  if (!store.summary || !hasText.value) return 'The text that scripts are chosen from'
  const { sentences, reliable, sources } = store.summary
  return `${countOf(sentences, 'sentence')} from ${countOf(sources.length, 'source')}, ${formatCount(reliable)} reliable`
})

async function saveWords(): Promise<void> {
  const saved = await host.saveFile('Save the word list', 'words.tsv', (file) =>
    call('corpus.saveWords', { file })
  )
  if (saved) notify(`Saved ${countOf(saved.result.words, 'word')}, most frequent first.`)
}

const more = computed<MenuItem[]>(() => [
  { label: 'Add files with options…', icon: SlidersHorizontal, run: () => store.choose({ mustAsk: true }) },
  { label: 'Save the word list…', icon: ListOrdered, disabled: !hasText.value, run: saveWords },
  { label: 'Split a Wikipedia dump…', icon: Scissors, run: () => (isSplitting.value = true) }
])

/** Pasting anywhere but in a field opens the dialog with that text. */
useWindowEvent('paste', (event) => {
  if (!isTaken(event)) pasted.value = event.clipboardData?.getData('text/plain') || undefined
})
</script>

<template>
  <DropZone hint="Drop files to add their sentences" @paths="store.offer($event)">
    <ScreenFrame title="Corpus" :summary="summary" fills>
      <template #actions>
        <template v-if="hasText">
          <AppButton :icon="ClipboardPaste" @click="pasted = ''">Paste text</AppButton>
          <AppButton
            :variant="needsScript ? 'secondary' : 'primary'"
            :icon="FilePlus"
            :busy="store.isLooking"
            @click="store.choose()"
            >Add files</AppButton
          >
          <AppButton v-if="needsScript" variant="primary" :icon="ArrowRight" @click="$router.push('/script')"
            >Make a script</AppButton
          >
        </template>
        <MenuButton :items="more"><AppButton :icon="Ellipsis" label="More corpus actions" /></MenuButton>
      </template>

      <CorpusNotices />
      <div v-if="store.summary && hasText" class="columns">
        <SentenceBrowser :summary="store.summary" />
        <aside class="stack" aria-label="Sources and reliability">
          <SourcesPanel :sources="store.summary.sources" />
          <ReliabilityPanel :summary="store.summary" />
        </aside>
      </div>
      <EmptyState
        v-else-if="store.summary && !store.isAdding"
        :icon="FileText"
        title="Add some text"
        text="Drop files here: plain text, Word, EPUB, spreadsheets, prompt lists or a Wikipedia dump. The more sentences there are to choose from, the shorter your script. If you have no text of your own, a public-domain novel will do."
      >
        <AppButton variant="primary" :icon="FilePlus" :busy="store.isLooking" @click="store.choose()"
          >Add files</AppButton
        >
        <AppButton :icon="ClipboardPaste" @click="pasted = ''">Paste text</AppButton>
      </EmptyState>
      <LoadingState v-else-if="!store.summary" label="Opening the corpus" />
    </ScreenFrame>
  </DropZone>
  <AddFilesDialog v-if="store.drafts" :drafts="store.drafts" />
  <PasteDialog v-if="pasted !== undefined" :initial="pasted" @close="pasted = undefined" />
  <SplitDumpDialog v-if="isSplitting" @close="isSplitting = false" />
</template>

<style scoped>
.columns {
  display: grid;
  flex: 1 1 0;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(230px, 25cqw, 320px);
  gap: var(--space-4);
  min-height: 340px;
}

aside {
  overflow-y: auto;
}

@container screen (max-width: 680px) {
  .columns {
    flex: none;
    grid-template: 480px auto / minmax(0, 1fr);
  }
}
</style>
