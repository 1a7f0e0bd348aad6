<script setup lang="ts">
import { Bot, ListRestart, Star, Trash2, Undo2 } from '@lucide/vue'
import { useTemplateRef } from 'vue'
import type { ReviewRow } from '../../common/contracts/review'
import AppButton from '../components/AppButton.vue'
import { formatTime } from '../components/dates'
import StatusBadge from '../components/StatusBadge.vue'
import { useReviewEdits } from './edit-store'
import { useReviewList } from './list-store'
import { useShownTake } from './take-store'
import TakeFindings from './TakeFindings.vue'
import TakeMeasures from './TakeMeasures.vue'
import TakeNote from './TakeNote.vue'
import TakeText from './TakeText.vue'
import TakeTimeline from './TakeTimeline.vue'
import TakeTransport from './TakeTransport.vue'

defineProps<{ take: ReviewRow }>()
/** `done` asks for the keys to go back to the list. */
const emit = defineEmits<{ done: [] }>()
const [list, shown, edits] = [useReviewList(), useShownTake(), useReviewEdits()]
const fields = { text: useTemplateRef('text'), note: useTemplateRef('note') }

defineExpose({ edit: (field: 'text' | 'note'): unknown => fields[field].value?.edit() })
</script>

<template>
  <section class="panel detail" aria-label="The selected take">
    <div v-if="list.selection.size <= 1" class="row actions">
      <template v-if="!take.trashed">
        <AppButton
          :icon="Star"
          single
          :aria-pressed="take.chosen"
          title="Export this take, whatever the flags say (B)"
          @click="edits.toggleBest(take)"
          >{{ take.chosen ? 'Chosen as best' : take.best ? 'Keep as best' : 'Choose as best' }}</AppButton
        >
        <AppButton
          :icon="ListRestart"
          single
          :disabled="take.unwanted"
          :aria-pressed="take.queued"
          title="Have Record ask for this prompt again (R)"
          @click="edits.toggleRetake"
          >{{ take.queued ? 'Retake queued' : 'Queue a retake' }}</AppButton
        >
      </template>
      <span class="grow" />
      <AppButton variant="ghost" single :icon="take.trashed ? Undo2 : Trash2" @click="edits.toggleTrash">{{
        take.trashed ? 'Put back' : 'Trash'
      }}</AppButton>
    </div>
    <div class="scrolling">
      <header class="row">
        <h2 class="truncate">
          <bdi>{{ take.promptName }}</bdi>
        </h2>
        <StatusBadge v-if="take.synthetic" :icon="Bot">Synthetic</StatusBadge>
        <StatusBadge v-if="take.unwanted">Unwanted prompt</StatusBadge>
        <StatusBadge v-if="take.trashed" :icon="Trash2">In the trash</StatusBadge>
        <span class="muted small truncate grow"
          ><bdi>{{ take.speakerName }}</bdi> · {{ formatTime(take.recordedAt) }}</span
        >
        <div
          v-if="!take.trashed && shown.siblings.length > 1"
          class="row siblings"
          role="group"
          aria-label="Takes of this prompt"
        >
          <span class="muted small">Take</span>
          <AppButton
            v-for="sibling in shown.siblings"
            :key="sibling.id"
            size="small"
            :aria-pressed="sibling.id === take.id"
            :aria-label="`Take ${sibling.number}${sibling.best ? ', the best' : ''}`"
            @click="list.shown = sibling.id"
          >
            {{ sibling.number }}<Star v-if="sibling.best" :size="11" fill="currentcolor" />
          </AppButton>
        </div>
      </header>
      <TakeText :key="`text-${take.id}`" ref="text" :take="take" @done="emit('done')" />
      <TakeTimeline :take="take" />
      <TakeTransport :take="take" class="in-reach" />
      <TakeFindings :take="take" />
      <TakeMeasures :take="take" />
      <TakeNote :key="take.id" ref="note" :take="take" @done="emit('done')" />
    </div>
  </section>
</template>

<style scoped>
.detail {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.scrolling {
  display: flex;
  flex: 1 1 auto;
  flex-direction: column;
  gap: var(--space-3);
  padding: var(--space-3) var(--space-4);
  overflow: hidden auto;
  scrollbar-gutter: stable;
  padding-inline-end: var(--space-1);
}

.scrolling > * {
  flex: none;
}

/* Play stays in sight when a long text pushes it down. */
.in-reach {
  position: sticky;
  bottom: calc(-1 * var(--space-3));
  z-index: 3;
  margin-block: calc(-1 * var(--space-3)) calc(-1 * var(--space-2));
  padding-block: var(--space-2);
  background: var(--surface);
}

header {
  min-height: 26px;
}

h2 {
  max-width: 100%;
  font-size: var(--text-md);
}

.siblings {
  gap: var(--space-1);
}

.siblings .button {
  gap: 3px;
  min-width: 28px;
}

.actions {
  padding: var(--space-2) var(--space-4);
  border-bottom: 1px solid var(--line);
}
</style>
