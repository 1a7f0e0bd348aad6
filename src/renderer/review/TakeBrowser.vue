<script setup lang="ts">
import { ListRestart, Mic, SearchX, Trash2, Undo2 } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { formatCount } from '../../common/format'
import AppButton from '../components/AppButton.vue'
import EmptyState from '../components/EmptyState.vue'
import LoadingState from '../components/LoadingState.vue'
import { usePromptStore } from '../record/prompt-store'
import { router } from '../shell/router'
import { useReviewEdits } from './edit-store'
import { type Field, useReviewKeys } from './keys'
import { useReviewList } from './list-store'
import { useShownTake } from './take-store'
import TakeDetail from './TakeDetail.vue'
import TakeFilters from './TakeFilters.vue'
import TakeList from './TakeList.vue'

const emit = defineEmits<{ move: []; emptyTrash: [] }>()
const [list, shown, edits] = [useReviewList(), useShownTake(), useReviewEdits()]
const filters = useTemplateRef('filters')
const takeList = useTemplateRef('takeList')
const detail = useTemplateRef('detail')
const inTrash = computed(() => list.query.view === 'trash')

const absence = computed(() => {
  const { query, counts, isFiltered } = list
  if (!isFiltered) return { icon: Trash2, title: 'No takes are left', text: 'Every take is in the trash.' }
  if (query.view === 'trash' && !counts?.trashed)
    return { icon: Trash2, title: 'The trash is empty', text: 'A take stays here until you empty it.' }
  if (query.view === 'retakes' && !counts?.retakes)
    return {
      icon: ListRestart,
      title: 'The retake queue is empty',
      text: 'Queue a retake, and Record asks for that prompt again.'
    }
  return { icon: SearchX, title: 'No take matches', text: 'Other takes are hidden by the filters above.' }
})

function recordRetakes(): void {
  usePromptStore().chooseRetakes(shown.take!)
  void router.push('/record')
}

useReviewKeys(
  (field: Field) => (field === 'search' ? filters.value?.focusSearch() : detail.value?.edit(field)),
  () => list.shown && emit('move')
)
</script>

<template>
  <TakeFilters ref="filters" @done="takeList?.focus()" />
  <div v-if="list.ids.length > 0" class="panes">
    <section class="panel list" aria-label="List of takes">
      <TakeList ref="takeList" />
      <footer class="small">
        <template v-if="list.selection.size > 1">
          <span class="grow" role="status">{{ formatCount(list.selection.size) }} selected</span>
          <AppButton v-if="!inTrash" size="small" single :icon="ListRestart" @click="edits.toggleRetake"
            >Retake</AppButton
          >
          <AppButton size="small" single :icon="inTrash ? Undo2 : Trash2" @click="edits.toggleTrash">{{
            inTrash ? 'Put back' : 'Trash'
          }}</AppButton>
        </template>
        <template v-else>
          <span class="grow muted"
            >{{ formatCount(list.cursorIndex + 1) }} of {{ formatCount(list.ids.length) }}</span
          >
          <AppButton v-if="inTrash" size="small" single @click="emit('emptyTrash')"
            >Empty the trash…</AppButton
          >
          <AppButton
            v-else-if="shown.take?.queued"
            size="small"
            :icon="Mic"
            :title="`Open the retake queue of ${shown.take.speakerName} on Record`"
            @click="recordRetakes"
            >Record retakes</AppButton
          >
          <span v-else class="muted"><kbd>?</kbd> keys</span>
        </template>
      </footer>
    </section>
    <TakeDetail v-if="shown.take" ref="detail" :take="shown.take" @done="takeList?.focus()" />
  </div>
  <EmptyState v-else-if="list.isLoaded" v-bind="absence">
    <AppButton v-if="list.isFiltered" @click="list.clearFilters">Show all takes</AppButton>
    <AppButton v-else @click="list.change({ view: 'trash' })">Open the trash</AppButton>
  </EmptyState>
  <LoadingState v-else label="Listing the takes" />
</template>

<style scoped>
.panes {
  display: grid;
  flex: 1 1 0;
  grid-template: minmax(0, 1fr) / clamp(280px, 34%, 460px) minmax(0, 1fr);
  gap: var(--space-3);
  min-height: 0;
}

.list {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

footer {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  height: 40px;
  padding: 0 var(--space-3);
  border-top: 1px solid var(--line);
}

@container screen (max-width: 680px) {
  .panes {
    flex: none;
    grid-template: 220px auto / minmax(0, 1fr);
  }
}
</style>
