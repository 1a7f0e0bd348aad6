<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue'
import { type CorpusSummary, doubtNames, doubtsUnder } from '../../common/contracts/corpus'
import { countOf, formatCount } from '../../common/format'
import AppButton from '../components/AppButton.vue'
import { listStep, within } from '../components/list-steps'
import LoadingState from '../components/LoadingState.vue'
import SearchField from '../components/SearchField.vue'
import VirtualList from '../components/VirtualList.vue'
import { useKeyHelp } from '../shell/keys'
import { useSentenceSearch } from './search-store'
import SentenceDetails from './SentenceDetails.vue'
import SentenceRow from './SentenceRow.vue'

const { summary } = defineProps<{ summary: CorpusSummary }>()
const search = useSentenceSearch()
const list = useTemplateRef('list')
const details = useTemplateRef('details')
const fetchAheadRows = 60

const found = computed(() => {
  const { total = 0, isTotalCapped } = search.page ?? {}
  return isTotalCapped ? `Over ${formatCount(total)} sentences` : countOf(total, 'sentence')
})

function move(event: KeyboardEvent): void {
  if (event.key === 'Enter') return void details.value?.addToScript()
  const step = listStep(event.key)
  if (step === undefined) return
  event.preventDefault()
  const current = search.sentences.findIndex(({ id }) => id === search.selectedId)
  const index = within(current + step, search.sentences.length)
  search.selectedId = search.sentences[index].id
  list.value?.scrollToIndex(index)
}

watch(
  () => search.filter,
  () => list.value?.scrollToIndex(0, 'start')
)
useKeyHelp('Sentences', () => [
  { keys: ['↑', '↓'], does: 'Choose a sentence' },
  { keys: ['Enter'], does: 'Put it into the script' }
])
</script>

<template>
  <section class="browser panel" aria-label="Sentences">
    <div class="tools row">
      <SearchField v-model="search.query" class="query" label="Search sentences" />
      <select v-model="search.show" aria-label="Show">
        <option value="all">All</option>
        <option value="reliable">Reliable</option>
        <option value="unreliable">Unreliable</option>
        <option value="unwanted">Unwanted</option>
        <optgroup label="Unreliable because of">
          <option v-for="doubt in doubtsUnder(summary.strictness)" :key="doubt" :value="doubt">
            {{ doubtNames[doubt] }}
          </option>
        </optgroup>
      </select>
      <span class="found muted small" role="status">{{ search.page ? found : '' }}</span>
    </div>
    <p v-if="search.page?.wholeWord" class="hint muted small">
      Many words start with “{{ search.page.wholeWord }}”, so only the whole word is matched.
    </p>
    <VirtualList
      v-if="search.sentences.length > 0"
      ref="list"
      role="listbox"
      label="Sentences"
      :count="search.sentences.length"
      :row-height-px="37"
      measured
      :aria-activedescendant="search.selected && `sentence-${search.selected.id}`"
      @keydown="move"
      @range="(_, last) => last > search.sentences.length - fetchAheadRows && search.fetchMore()"
    >
      <template #default="{ index }">
        <SentenceRow
          :sentence="search.sentences[index]"
          :query="search.query"
          :selected="search.sentences[index].id === search.selectedId"
          :aria-posinset="index + 1"
          :aria-setsize="search.page?.isTotalCapped ? -1 : search.page?.total"
          @click="search.selectedId = search.sentences[index].id"
        />
      </template>
    </VirtualList>
    <div v-else-if="search.page" class="none stack">
      <p class="muted">No sentence matches.</p>
      <AppButton @click="search.clear()">Show all sentences</AppButton>
    </div>
    <LoadingState v-else label="Listing the sentences" />
    <SentenceDetails
      v-if="search.selected"
      ref="details"
      :sentence="search.selected"
      :strictness="summary.strictness"
    />
    <p v-else-if="search.sentences.length > 0" class="foot muted small">
      Choose a sentence to see how it is read, or to put it into a script.
    </p>
  </section>
</template>

<style scoped>
.browser {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.tools {
  padding: var(--space-3);
  border-bottom: 1px solid var(--line);
}

.query {
  flex: 1 1 160px;
}

.found {
  min-width: 9em;
  text-align: end;
}

.hint,
.foot {
  padding: var(--space-2) var(--space-3);
}

.hint {
  border-bottom: 1px solid var(--line);
}

.foot {
  border-top: 1px solid var(--line);
}

.none {
  flex: 1;
  align-items: center;
  justify-content: center;
}
</style>
