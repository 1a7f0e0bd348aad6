<script setup lang="ts">
import { Play, Scissors, Square, Star, StickyNote, Trash2, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { flagInfo } from '../../common/contracts/flags'
import { formatDuration } from '../../common/format'
import type { Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import FlagBadge from '../components/FlagBadge.vue'
import StatusBadge from '../components/StatusBadge.vue'
import TakeWaveform from '../components/TakeWaveform.vue'
import { useBoothActions } from './actions'
import { useBoothStore } from './booth-store'
import LiveWaveform from './LiveWaveform.vue'
import { usePromptStore } from './prompt-store'
import { useBoothSettings } from './settings'
import { useTakeStore } from './take-store'

const actions = useBoothActions()
const boothSettings = useBoothSettings()
const booth = useBoothStore()
const prompts = usePromptStore()
const takes = useTakeStore()
const waveHeightPx = 72

const isLive = computed(() => ['recording', 'finishing', 'saving'].includes(booth.phase))

function flagTitle(take: Take, flag: Take['flags'][number]): string {
  const detail = take.findings.find((finding) => finding.flag === flag)?.detail
  return [flagInfo[flag].meaning, detail && `(${detail})`, flagInfo[flag].advice].filter(Boolean).join(' ')
}

async function playFrom(seconds: number): Promise<void> {
  await booth.stop()
  await takes.play(seconds)
}
</script>

<template>
  <section class="panel strip" aria-label="Takes">
    <div class="bar">
      <span v-if="!takes.shown" class="muted small">No take of this prompt yet</span>
      <template v-else>
        <AppButton
          size="small"
          :icon="takes.playing ? Square : Play"
          :label="boothSettings.withCap(takes.playing ? 'Stop playing' : 'Play', 'play')"
          :disabled="isLive"
          @click="actions.act('play')"
        />
        <span v-if="takes.shown.prompt !== prompts.currentId" class="muted small name truncate">{{
          takes.shown.promptName
        }}</span>
        <div class="chips grow">
          <button
            v-for="take in takes.takes.slice().reverse()"
            :key="take.id"
            type="button"
            class="chip small"
            :aria-pressed="take === takes.shown"
            @click="takes.chosenId = take.id"
          >
            Take {{ take.number }}
            <Star
              v-if="take.best && takes.takes.length > 1"
              :size="12"
              fill="currentColor"
              role="img"
              aria-label="best"
              aria-hidden="false"
            />
            <TriangleAlert
              v-if="take.faults.length > 0"
              :size="12"
              role="img"
              aria-label="flagged"
              aria-hidden="false"
            />
          </button>
        </div>
        <span class="muted small length">{{ formatDuration(takes.shown.frames / takes.shown.rateHz) }}</span>
        <AppButton
          size="small"
          variant="ghost"
          :icon="Star"
          :label="boothSettings.withCap('Choose as the best take', 'best')"
          :disabled="takes.shown.best"
          @click="actions.act('best')"
        />
        <AppButton
          size="small"
          variant="ghost"
          :icon="StickyNote"
          :label="boothSettings.withCap('Note', 'note')"
          @click="actions.act('note')"
        />
        <AppButton
          size="small"
          variant="ghost"
          :icon="Trash2"
          label="Move to the trash"
          single
          @click="call('takes.trash', { takes: [takes.shown.id] })"
        />
      </template>
    </div>
    <div class="wave" :style="{ height: `${waveHeightPx}px` }">
      <LiveWaveform v-if="isLive || !takes.shown" />
      <template v-else>
        <TakeWaveform
          :take="takes.shown"
          :height-px="waveHeightPx"
          :cursor-seconds="takes.cursorSeconds"
          shows-trim
          @seek="playFrom"
        />
        <div class="marks">
          <FlagBadge
            v-for="flag in takes.shown.flags"
            :key="flag"
            :flag="flag"
            :faults="takes.shown.faults"
            :title="flagTitle(takes.shown, flag)"
          />
          <StatusBadge v-if="takes.shown.repaired" :icon="Scissors">Trimmed</StatusBadge>
          <StatusBadge v-if="takes.shown.synthetic">Synthetic</StatusBadge>
          <StatusBadge v-if="takes.shown.note" :icon="StickyNote" :title="takes.shown.note"
            ><span class="truncate note" dir="auto">{{ takes.shown.note }}</span></StatusBadge
          >
        </div>
      </template>
    </div>
  </section>
</template>

<style scoped>
.strip {
  flex: none;
  padding: var(--space-2) var(--space-3);
}

.bar,
.chips,
.chip,
.marks {
  display: flex;
  align-items: center;
  gap: var(--space-1);
}

.bar {
  height: 30px;
}

.chips {
  min-width: 96px;
  padding: 3px;
  overflow: auto hidden;
  scrollbar-width: none;
}

.chips::-webkit-scrollbar {
  display: none;
}

.chip {
  flex: none;
  padding: 2px 10px;
  border: 1px solid transparent;
  border-radius: 1em;
  background: none;
  color: var(--text-muted);
  cursor: pointer;
}

.chip:hover {
  background: var(--surface-hover);
}

.chip[aria-pressed='true'] {
  border-color: var(--accent-text);
  background: var(--accent-tint);
  color: var(--accent-text);
}

.name {
  max-width: 12em;
  padding-left: var(--space-1);
}

.length {
  padding: 0 var(--space-1);
  white-space: nowrap;
}

.wave {
  position: relative;
  margin-top: var(--space-1);
}

.marks {
  position: absolute;
  z-index: 5;
  top: 0;
  left: 0;
  max-width: 100%;
  overflow: hidden;
}

.note {
  max-width: 16em;
}
</style>
