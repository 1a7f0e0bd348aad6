<script setup lang="ts">
import {
  AudioLines,
  Ellipsis,
  FolderInput,
  FolderOutput,
  ListChecks,
  Mic,
  ShieldCheck,
  SpellCheck,
  Tags,
  Trash2,
  UserRoundPen
} from '@lucide/vue'
import { computed, defineAsyncComponent, onBeforeUnmount, ref, watch } from 'vue'
import { countOf, formatCount } from '../../common/format'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import DropZone from '../components/DropZone.vue'
import EmptyState from '../components/EmptyState.vue'
import JobProgress from '../components/JobProgress.vue'
import LoadingState from '../components/LoadingState.vue'
import { useTakeImport } from './import-store'
import MisreadDialog from './labels/MisreadDialog.vue'
import UnitLabelsDialog from './labels/UnitLabelsDialog.vue'
import type { MenuItem } from '../components/menu-item'
import MenuButton from '../components/MenuButton.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { useRecogniser } from '../components/recogniser/recogniser-store'
import RecogniserOffer from '../components/recogniser/RecogniserOffer.vue'
import ScreenFrame from '../components/ScreenFrame.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { useActionStore } from '../shell/actions'
import EmptyTrashDialog from './EmptyTrashDialog.vue'
import ImportDialog from './ImportDialog.vue'
import ImportReport from './ImportReport.vue'
import { useReviewList } from './list-store'
import MoveDialog from './MoveDialog.vue'
import { useReviewPlayer } from './player-store'
import RedstartDialog from './RedstartDialog.vue'
import TakeBrowser from './TakeBrowser.vue'

const DriftView = defineAsyncComponent(() => import('./DriftView.vue'))
const tabs = [
  { value: 'takes', label: 'Takes' },
  { value: 'drift', label: 'Drift' }
] as const

const [imports, actions, list, player] = [
  useTakeImport(),
  useActionStore(),
  useReviewList(),
  useReviewPlayer()
]
const tab = ref<'takes' | 'drift'>('takes')
const dialog = ref<'misreads' | 'unitLabels' | 'redstart' | 'move' | 'emptyTrash'>()

const unchecked = useQuery(['takes'], () => call('takes.countUnchecked')).data
const isEmpty = computed(() => list.counts && list.counts.takes + list.counts.trashed === 0)

const summary = computed(() => {
  if (!list.counts?.takes) return 'Listen to the takes, and keep the best of each prompt'
  const { takes, best, flaggedBest } = list.counts
  const state =
    flaggedBest > 0
      ? `${formatCount(flaggedBest)} of the ${formatCount(best)} best flagged`
      : 'no best take is flagged'
  return `${countOf(takes, 'take')} · ${imports.isChecking ? 'checking them…' : state}`
})

const menu = computed<MenuItem[]>(() => [
  {
    label: 'Check all takes',
    icon: ListChecks,
    disabled: isEmpty.value || imports.isChecking,
    run: imports.checkAll
  },
  { label: 'Misreads and labels…', icon: SpellCheck, run: () => (dialog.value = 'misreads') },
  { label: 'Check project…', icon: ShieldCheck, run: () => actions.run('checkProject') },
  {
    label: 'Save as a Redstart folder…',
    icon: FolderOutput,
    disabled: !list.scripts?.length,
    run: () => (dialog.value = 'redstart')
  },
  { label: 'MaryTTS unit labels…', icon: Tags, run: () => (dialog.value = 'unitLabels') },
  {
    label: 'Move to another speaker…',
    icon: UserRoundPen,
    shortcut: 'M',
    startsGroup: true,
    disabled: tab.value !== 'takes' || list.shown === undefined,
    run: () => (dialog.value = 'move')
  },
  {
    label: 'Empty the trash…',
    icon: Trash2,
    disabled: !list.counts?.trashed,
    run: () => (dialog.value = 'emptyTrash')
  }
])

void useRecogniser().catchUp()
watch(tab, player.stop)
onBeforeUnmount(player.release)
</script>

<template>
  <DropZone
    hint="Drop a folder of recordings to import it"
    :disabled="imports.isImporting"
    @paths="imports.offered = $event"
  >
    <ScreenFrame title="Review" :summary="summary" fills>
      <template #actions>
        <SegmentedControl v-if="isEmpty === false" v-model="tab" label="View" :options="tabs" />
        <AppButton
          v-if="isEmpty === false"
          :icon="FolderInput"
          :disabled="imports.isImporting"
          @click="imports.pickFolder"
          >Import…</AppButton
        >
        <MenuButton :items="menu"><AppButton :icon="Ellipsis" label="More actions" /></MenuButton>
      </template>

      <JobProgress command="takes.import" />
      <JobProgress command="takes.writeRedstart" />
      <JobProgress command="takes.emptyTrash" />
      <RecogniserOffer v-if="isEmpty === false" />
      <ImportReport v-if="imports.report" :result="imports.report" @close="imports.report = undefined" />
      <NoticeBox v-else-if="unchecked && !imports.isChecking && !imports.isImporting">
        {{ countOf(unchecked, 'take has', 'takes have') }} not been checked yet.
        <template #actions><AppButton size="small" @click="imports.checkAll">Check now</AppButton></template>
      </NoticeBox>

      <EmptyState
        v-if="isEmpty"
        :icon="AudioLines"
        title="No takes yet"
        text="Takes appear here as you record them, the worst first. You can also import recordings: files named after their prompts, a folder with transcripts, or a Redstart or LJSpeech folder."
      >
        <AppButton variant="primary" :icon="Mic" @click="$router.push('/record')">Go to Record</AppButton>
        <AppButton :icon="FolderInput" :disabled="imports.isImporting" @click="imports.pickFolder"
          >Import a folder…</AppButton
        >
      </EmptyState>
      <DriftView v-else-if="tab === 'drift'" @show-takes="tab = 'takes'" />
      <TakeBrowser v-else-if="list.counts" @move="dialog = 'move'" @empty-trash="dialog = 'emptyTrash'" />
      <LoadingState v-else label="Listing the takes" />
    </ScreenFrame>

    <ImportDialog v-if="imports.offered" :paths="imports.offered" />
    <MisreadDialog v-if="dialog === 'misreads'" @close="dialog = undefined" />
    <UnitLabelsDialog v-if="dialog === 'unitLabels'" @close="dialog = undefined" />
    <RedstartDialog v-if="dialog === 'redstart'" @close="dialog = undefined" />
    <MoveDialog v-if="dialog === 'move'" @close="dialog = undefined" />
    <EmptyTrashDialog v-if="dialog === 'emptyTrash'" @close="dialog = undefined" />
  </DropZone>
</template>
