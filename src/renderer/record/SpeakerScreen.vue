<script setup lang="ts">
import { Maximize, Mic } from '@lucide/vue'
import { computed, onBeforeUnmount, ref } from 'vue'
import type { BoothAction } from '../../common/contracts/booth'
import { useQuery } from '../bridge/query'
import { call, host, listen } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import EmptyState from '../components/EmptyState.vue'
import ProgressMeter from '../components/ProgressMeter.vue'
import { useActionStore } from '../shell/actions'
import { useBoothKeys } from './booth-keys'
import NextPrompt from './NextPrompt.vue'
import PhaseLamp from './PhaseLamp.vue'
import { phaseLooks } from './phases'
import { progressText } from './progress-text'
import PromptText from './PromptText.vue'
import VerdictLine from './VerdictLine.vue'

const view = useQuery(['project'], () => call('booth.shown')).data
listen('speakerView', (shown) => (view.value = shown))

/** The prompt grows with the window, since a second display usually stands further away. */
const widthPx = ref(innerWidth)
const measure = (): void => void (widthPx.value = innerWidth)
addEventListener('resize', measure)
onBeforeUnmount(() => removeEventListener('resize', measure))
const sizePx = computed(() =>
  Math.round((view.value?.display.promptSizePx ?? 0) * Math.max(1, widthPx.value / 800))
)

/** The desktop's window has the system's own control for this. */
const canFill = host.kind === 'browser' && document.fullscreenEnabled
function toggleFullScreen(): Promise<void> {
  return document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()
}

/** These open a dialog in the main window, where the speaker could neither see nor close it. */
const engineerActions: BoothAction[] = ['correct', 'note']

useBoothKeys((action) => {
  if (action === 'keys') return useActionStore().run('keys')
  if (!engineerActions.includes(action)) return call('booth.press', { action })
})
</script>

<template>
  <div
    v-if="view?.prompt"
    :class="['speaker', { live: phaseLooks[view.phase].isLive, alert: view.display.redAlert }]"
  >
    <h1 class="visually-hidden">Speaker window</h1>
    <header>
      <PhaseLamp class="lamp" :phase="view.phase" />
      <span class="grow" />
      <div v-if="view.display.showProgress" class="progress muted">
        {{ progressText(view) }}
        <ProgressMeter label="Recorded" :share="view.recorded / Math.max(1, view.total)" />
      </div>
      <AppButton
        v-if="canFill"
        variant="ghost"
        :icon="Maximize"
        label="Full screen"
        @click="toggleFullScreen"
      />
    </header>
    <PromptText class="text" :view="view" :size-px="sizePx" />
    <NextPrompt :text="view.nextText" />
    <VerdictLine :message="view.message" />
  </div>
  <EmptyState
    v-else
    :icon="Mic"
    title="Not recording"
    text="The prompt appears here when Record is open in the main window."
  />
</template>

<style scoped>
.speaker {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  border: 0.7em solid var(--line);
  background: var(--surface);
  font-size: clamp(14px, 1.5vw, 26px);
}

.live {
  border-color: var(--danger);
}

.live.alert {
  background: var(--danger-tint);
}

header {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 1em;
  padding: 1em 1.1em;
}

.lamp {
  font-size: 1.3em;
}

.progress {
  display: grid;
  gap: 0.3em;
}

.text {
  margin: 0 5vw;
}
</style>
