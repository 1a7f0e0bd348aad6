<script setup lang="ts">
import { Gauge, Mic, MonitorUp, Settings2, Users } from '@lucide/vue'
import { type Component, computed, onBeforeUnmount, ref, watch } from 'vue'
import { call, host, listen } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import EmptyState from '../components/EmptyState.vue'
import LoadingState from '../components/LoadingState.vue'
import ScreenFrame from '../components/ScreenFrame.vue'
import { isShown, router } from '../shell/router'
import { type BoothDialog, useBoothActions } from './actions'
import { useBoothKeys } from './booth-keys'
import { useBoothStore } from './booth-store'
import BoothNotices from './BoothNotices.vue'
import CorrectDialog from './dialogs/CorrectDialog.vue'
import NoteDialog from './dialogs/NoteDialog.vue'
import SettingsDialog from './dialogs/SettingsDialog.vue'
import SoundCheckDialog from './dialogs/SoundCheckDialog.vue'
import SpeakersDialog from './dialogs/SpeakersDialog.vue'
import { useInputStore } from './input-store'
import { progressText } from './progress-text'
import { usePromptStore } from './prompt-store'
import PromptList from './PromptList.vue'
import PromptStage from './PromptStage.vue'
import { useSpeakerView } from './speaker-view'
import { useTakeStore } from './take-store'
import TakeStrip from './TakeStrip.vue'
import TransportBar from './TransportBar.vue'

const actions = useBoothActions()
const booth = useBoothStore()
const input = useInputStore()
const prompts = usePromptStore()
const takes = useTakeStore()
const view = useSpeakerView()

const dialogs: Record<BoothDialog, Component> = {
  settings: SettingsDialog,
  'sound-check': SoundCheckDialog,
  speakers: SpeakersDialog,
  correct: CorrectDialog,
  note: NoteDialog
}
const hasPrompts = computed(() => prompts.scripts?.some(({ wanted, unwanted }) => wanted + unwanted > 0))
const isBusy = computed(() => booth.phase !== 'idle')
const isUsingPointer = ref(false)
/** The display stays on between takes too, but not all night. */
const awakeAfterTakeMs = 5 * 60_000
const isAwake = ref(false)
let sleepTimer: number | undefined

/** After a choice made with the mouse, Space must record rather than open the same list again. */
function releaseFocus({ target }: Event): void {
  if (isUsingPointer.value && target instanceof HTMLSelectElement && !target.closest('dialog')) target.blur()
}

useBoothKeys(actions.act)
listen('boothAction', actions.act)
watch(hasPrompts, (has) => has && input.open(), { immediate: true })
watch(isBusy, (busy) => {
  clearTimeout(sleepTimer)
  if (busy) isAwake.value = true
  else sleepTimer = window.setTimeout(() => (isAwake.value = false), awakeAfterTakeMs)
})
watch(isAwake, (awake) => host.keepAwake(awake))
watch(
  () => JSON.stringify(view.value),
  () => call('booth.show', { view: view.value }),
  { immediate: true }
)

onBeforeUnmount(async () => {
  clearTimeout(sleepTimer)
  actions.dialog = undefined
  takes.stopPlaying()
  // The project may be the thing that is closing.
  call('booth.show', { view: null }).catch(() => undefined)
  await booth.stop()
  void host.keepAwake(false)
  if (isShown('record')) return
  input.close()
  prompts.forget()
  takes.latest = booth.remark = undefined
})
</script>

<template>
  <ScreenFrame
    title="Record"
    :summary="prompts.current && progressText(view)"
    fills
    @pointerdown="isUsingPointer = true"
    @keydown="isUsingPointer = false"
    @change="releaseFocus"
  >
    <template v-if="hasPrompts" #actions>
      <select
        v-if="prompts.scripts!.length > 1"
        class="script"
        aria-label="Script"
        :value="prompts.script?.id"
        :disabled="isBusy"
        @change="prompts.scriptChoice = Number(($event.target as HTMLSelectElement).value)"
      >
        <option v-for="script in prompts.scripts" :key="script.id" :value="script.id">
          {{ script.name }}
        </option>
      </select>
      <AppButton :icon="Users" title="Choose or add a speaker" @click="actions.open('speakers')">
        <span class="speaker truncate"
          >Speaker: <bdi>{{ prompts.speaker?.name }}</bdi></span
        >
      </AppButton>
      <AppButton :icon="Gauge" :disabled="!input.microphone" @click="actions.open('sound-check')"
        >Sound check</AppButton
      >
      <AppButton :icon="MonitorUp" label="Open the speaker window" @click="host.openSpeakerWindow()" />
      <AppButton :icon="Settings2" label="Recording settings" @click="actions.open('settings')" />
    </template>

    <EmptyState
      v-if="hasPrompts === false"
      :icon="Mic"
      title="Nothing to record yet"
      text="Make a script from your corpus, or import a list of prompts. Its sentences appear here one at a time."
    >
      <AppButton variant="primary" @click="router.push('/script')">Go to Script</AppButton>
    </EmptyState>
    <template v-else-if="hasPrompts">
      <BoothNotices />
      <div v-if="prompts.current" class="booth">
        <div class="controls">
          <PromptStage :view="view" />
          <TakeStrip />
          <TransportBar />
        </div>
        <PromptList class="list" />
      </div>
      <EmptyState
        v-else-if="prompts.script?.wanted === 0 && prompts.script.unwanted === 0"
        :icon="Mic"
        title="This script has no prompts"
        text="Choose another script above, or add prompts to this one on the Script screen."
      />
    </template>
    <LoadingState v-else label="Opening the script" />
    <component :is="dialogs[actions.dialog]" v-if="actions.dialog" @close="actions.dialog = undefined" />
  </ScreenFrame>
</template>

<style scoped>
.booth {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr) clamp(220px, 26%, 340px);
  gap: var(--space-4);
}

.controls {
  display: flex;
  flex-direction: column;
  gap: var(--space-3);
}

.script,
.speaker {
  max-width: 12em;
}

@container screen (max-width: 720px) {
  .booth {
    grid-template-columns: minmax(0, 1fr);
    grid-template-rows: minmax(480px, 1fr) 260px;
  }
}
</style>
