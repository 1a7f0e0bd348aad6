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
  Trash2
} from '@lucide/vue'
import { computed, defineAsyncComponent, onBeforeUnmount, ref, shallowRef, watch } from 'vue'
import { countOf, formatCount } from '../../common/format'
import { describeImport } from '../../common/take-import'
import { call, host, type ResultOf } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import DropZone from '../components/DropZone.vue'
import EmptyState from '../components/EmptyState.vue'
import JobProgress from '../components/JobProgress.vue'
import MisreadDialog from '../components/labels/MisreadDialog.vue'
import UnitLabelsDialog from '../components/labels/UnitLabelsDialog.vue'
import type { MenuItem } from '../components/menu-item'
import MenuButton from '../components/MenuButton.vue'
import NoticeBox from '../components/NoticeBox.vue'
import ScreenFrame from '../components/ScreenFrame.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { useActionStore } from '../shell/actions'
import { useAppStore } from '../shell/app-store'
import { router } from '../shell/router'
import { notify } from '../shell/toasts'
import EmptyTrashDialog from './EmptyTrashDialog.vue'
import ImportDialog from './ImportDialog.vue'
import ImportReport from './ImportReport.vue'
import { useReviewList } from './list-store'
import { useReviewPlayer } from './player-store'
import RedstartDialog from './RedstartDialog.vue'
import TakeBrowser from './TakeBrowser.vue'

const DriftView = defineAsyncComponent(() => import('./DriftView.vue'))
const tabs = [
  { value: 'takes', label: 'Takes' },
  { value: 'drift', label: 'Drift' }
] as const

const [app, actions, list, player] = [useAppStore(), useActionStore(), useReviewList(), useReviewPlayer()]
const tab = ref<'takes' | 'drift'>('takes')
const dialog = ref<'misreads' | 'unitLabels' | 'redstart' | 'emptyTrash'>()
const importPaths = ref<string[]>()
const imported = shallowRef<ResultOf<'takes.import'>>()
let earlierCheck: Promise<unknown> | undefined

const isEmpty = computed(() => list.counts && list.counts.takes + list.counts.trashed === 0)
const isImporting = computed(() => app.jobOf('takes.import') !== undefined)
const isChecking = computed(() => app.jobOf('takes.check') !== undefined)
const summary = computed(() => {
  if (!list.counts?.takes) return 'Listen to the takes, and keep the best of each prompt.'
  const { takes, best, flaggedBest } = list.counts
  const state =
    flaggedBest > 0
      ? `${formatCount(flaggedBest)} of the ${formatCount(best)} best flagged`
      : 'no best take is flagged'
  return `${countOf(takes, 'take')} · ${isChecking.value ? 'checking them…' : state}`
})

const menu = computed<MenuItem[]>(() => [
  {
    label: 'Check all takes',
    icon: ListChecks,
    disabled: isEmpty.value || isChecking.value,
    run: checkTakes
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
    label: 'Empty the trash…',
    icon: Trash2,
    startsGroup: true,
    disabled: !list.counts?.trashed,
    run: () => (dialog.value = 'emptyTrash')
  }
])

async function pickFolder(): Promise<void> {
  const folder = await host.pickFolder('Import recordings')
  if (folder) importPaths.value = [folder]
}

async function importTakes(names: { speaker?: string; script?: string }): Promise<void> {
  const paths = importPaths.value!
  importPaths.value = imported.value = undefined
  const result = await call('takes.import', { paths, ...names })
  // The user knows where the folder is, and in a browser its path is only that of an upload.
  const parent = paths[0].replace(/[^\\/]+$/, '')
  const shorten = (messages: string[]): string[] =>
    messages.map((message) => message.replaceAll(`"${parent}`, '"'))
  if (result.refused.length + result.warnings.length === 0) notify(describeImport(result).join(' '))
  else imported.value = { ...result, refused: shorten(result.refused), warnings: shorten(result.warnings) }
  list.sortAgain()
  if (result.takes.length === 0) return
  // The words take longer to check than the sound, and the user can listen meanwhile.
  // A check of an earlier import is waited for, or both would work through the same takes.
  await earlierCheck
  const check = call('takes.check')
  earlierCheck = check.catch(() => undefined)
  await check
  if (list.cursorIndex <= 0) list.sortAgain()
}

async function checkTakes(): Promise<void> {
  const problems = await call('takes.check')
  list.sortAgain()
  if (problems.length === 0) return void notify('Every take is checked.')
  notify(`${countOf(problems.length, 'take')} could not be checked. ${problems[0]}`, { tone: 'error' })
}

watch(tab, player.stop)
onBeforeUnmount(player.release)
</script>

<template>
  <DropZone
    hint="Drop a folder of recordings to import it"
    :disabled="isImporting"
    @paths="importPaths = $event"
  >
    <ScreenFrame title="Review" :summary="summary" fills>
      <template #actions>
        <SegmentedControl v-if="isEmpty === false" v-model="tab" label="View" :options="tabs" />
        <AppButton v-if="isEmpty === false" :icon="FolderInput" :disabled="isImporting" @click="pickFolder"
          >Import…</AppButton
        >
        <MenuButton :items="menu"><AppButton :icon="Ellipsis" label="More actions" /></MenuButton>
      </template>

      <JobProgress command="takes.import" />

      <JobProgress command="takes.writeRedstart" />
      <JobProgress command="takes.emptyTrash" />
      <ImportReport v-if="imported" :result="imported" @close="imported = undefined" />
      <NoticeBox v-else-if="list.counts?.unchecked && !isChecking && !isImporting">
        {{ countOf(list.counts.unchecked, 'take has', 'takes have') }} not been checked yet.
        <template #actions><AppButton size="small" @click="checkTakes">Check now</AppButton></template>
      </NoticeBox>

      <EmptyState
        v-if="isEmpty"
        :icon="AudioLines"
        title="No takes yet"
        text="Takes appear here as you record them, the worst first. You can also import recordings: files named after their prompts, a folder with transcripts, or a Redstart or LJSpeech folder."
      >
        <AppButton variant="primary" :icon="Mic" @click="router.push('/record')">Go to Record</AppButton>
        <AppButton :icon="FolderInput" :disabled="isImporting" @click="pickFolder"
          >Import a folder…</AppButton
        >
      </EmptyState>
      <DriftView v-else-if="tab === 'drift'" @show-takes="tab = 'takes'" />
      <TakeBrowser v-else-if="list.counts" @empty-trash="dialog = 'emptyTrash'" />
    </ScreenFrame>

    <ImportDialog
      v-if="importPaths"
      :paths="importPaths"
      @import="importTakes"
      @close="importPaths = undefined"
    />
    <MisreadDialog v-if="dialog === 'misreads'" @close="dialog = undefined" />
    <UnitLabelsDialog v-if="dialog === 'unitLabels'" @close="dialog = undefined" />
    <RedstartDialog v-if="dialog === 'redstart'" @close="dialog = undefined" />
    <EmptyTrashDialog v-if="dialog === 'emptyTrash'" @close="dialog = undefined" />
  </DropZone>
</template>
