<script setup lang="ts">
import { ArrowDownNarrowWide, ArrowDownWideNarrow, X } from '@lucide/vue'
import { computed, useTemplateRef, type WritableComputedRef } from 'vue'
import { type Flag, flagInfo, flagsWorstFirst } from '../../common/contracts/flags'
import { formatCount } from '../../common/format'
import { type ReviewQuery, type ReviewSort, ReviewView } from '../../common/contracts/review'
import AppButton from '../components/AppButton.vue'
import SearchField from '../components/SearchField.vue'
import { useReviewList } from './list-store'

/** `done` asks for the keys to go back to the list. */
const emit = defineEmits<{ done: [] }>()
const list = useReviewList()
const bar = useTemplateRef('bar')

const sorts: Record<ReviewSort, string> = {
  worst: 'Worst first',
  prompt: 'Script order',
  time: 'By time',
  length: 'By length',
  loudness: 'By loudness',
  noise: 'By noise',
  pitch: 'By pitch',
  pace: 'By pace'
}

const withCount = (label: string, count?: number): string =>
  count === undefined ? label : `${label} (${formatCount(count)})`
const views = computed<Record<ReviewView, string>>(() => ({
  all: withCount('All takes', list.counts?.takes),
  flagged: withCount('Flagged', list.counts?.flagged),
  best: withCount('Best takes', list.counts?.best),
  'flagged-best': withCount('Best, but flagged', list.counts?.flaggedBest),
  retakes: withCount('Retake queue', list.counts?.retakes),
  noted: 'With a note',
  trash: withCount('Trash', list.counts?.trashed)
}))
const flags = computed(() =>
  flagsWorstFirst.filter((flag) => list.counts?.byFlag[flag] || flag === list.query.flag)
)

const shown = computed({
  get: () => list.query.flag ?? list.query.view,
  set(choice) {
    const view = ReviewView.safeParse(choice).data
    list.change(view ? { view, flag: undefined } : { view: 'all', flag: choice as Flag })
  }
})

function field<Key extends keyof ReviewQuery>(key: Key): WritableComputedRef<ReviewQuery[Key]> {
  return computed({ get: () => list.query[key], set: (value) => list.change({ [key]: value }) })
}
const [speaker, script, sort] = [field('speaker'), field('script'), field('sort')]
const search = computed({
  get: () => list.query.search ?? '',
  set: (text) => list.change({ search: text.slice(0, 500) || undefined })
})

/** A list chosen with the mouse gives the keys back. One stepped through with the arrows keeps them. */
let usedPointer = false
const notePointer = (event: Event): void => void (usedPointer = event.type === 'pointerdown')
const afterChoice = (event: Event): void =>
  void (usedPointer && event.target instanceof HTMLSelectElement && emit('done'))

defineExpose({ focusSearch: (): void => bar.value?.querySelector('input')?.focus() })
</script>

<template>
  <div
    ref="bar"
    class="row"
    role="search"
    @pointerdown="notePointer"
    @keydown="notePointer"
    @change="afterChoice"
  >
    <SearchField
      v-model="search"
      class="search"
      label="Search text, ids and notes"
      @keydown.enter="emit('done')"
    />
    <select v-model="shown" aria-label="Show">
      <option v-for="(label, view) in views" :key="view" :value="view">{{ label }}</option>
      <optgroup v-if="flags.length > 0" label="With the flag">
        <option v-for="flag in flags" :key="flag" :value="flag">
          {{ withCount(flagInfo[flag].label, list.counts?.byFlag[flag]) }}
        </option>
      </optgroup>
    </select>
    <select v-if="(list.speakers?.length ?? 0) > 1" v-model="speaker" aria-label="Speaker">
      <option :value="undefined">All speakers</option>
      <option v-for="{ id, name } in list.speakers" :key="id" :value="id">{{ name }}</option>
    </select>
    <select v-if="(list.scripts?.length ?? 0) > 1" v-model="script" aria-label="Script">
      <option :value="undefined">All scripts</option>
      <option v-for="{ id, name } in list.scripts" :key="id" :value="id">{{ name }}</option>
    </select>
    <AppButton
      v-if="list.query.session"
      :icon="X"
      title="Show every session"
      @click="list.change({ session: undefined })"
      >One session</AppButton
    >
    <div class="order">
      <select v-model="sort" aria-label="Order">
        <option v-for="(label, value) in sorts" :key="value" :value="value">
          {{ value === 'worst' && list.query.descending ? 'Worst last' : label }}
        </option>
      </select>
      <AppButton
        variant="ghost"
        :icon="list.query.descending ? ArrowDownWideNarrow : ArrowDownNarrowWide"
        label="Reverse the order"
        :aria-pressed="!!list.query.descending"
        @click="list.change({ descending: !list.query.descending })"
      />
    </div>
  </div>
</template>

<style scoped>
.search {
  flex: 1 1 120px;
}

.search :deep(input) {
  text-overflow: ellipsis;
}

select {
  max-width: 170px;
}

.order {
  display: flex;
  gap: var(--space-1);
}
</style>
