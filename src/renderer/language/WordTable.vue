<script setup lang="ts">
import { Pencil } from '@lucide/vue'
import { computed, nextTick, ref, useId, useTemplateRef, watch } from 'vue'
import { countOf, formatCount } from '../../common/format'
import type { ScriptId } from '../../common/contracts/ids'
import type { WordView } from '../../common/contracts/language'
import AppButton from '../components/AppButton.vue'
import LoadingState from '../components/LoadingState.vue'
import SearchField from '../components/SearchField.vue'
import VirtualList from '../components/VirtualList.vue'
import PhonePalette from './PhonePalette.vue'
import SoundTools from './SoundTools.vue'
import { useWordList } from './word-list'
import WordLine from './WordLine.vue'
import { useTranscriptionDrafts } from './drafts-store'

/** Words with their transcriptions, to check and correct: the corpus's, or one script's. It needs a bounded height. */
const { script } = defineProps<{ script?: ScriptId }>()
const maxWordLength = 80
const view = defineModel<WordView>('view', { default: 'frequent' })
const search = defineModel<string>('search', { default: '' })
const asked = (): string => search.value.slice(0, maxWordLength)
const { list, phones, hasEspeak, rows, drafts, textOf, faultOf, confirm, withdraw, tick, showRange } =
  useWordList(() => ({
    view: view.value,
    search: asked(),
    script
  }))
const { save: saveDrafts } = useTranscriptionDrafts()
const words = computed(() => list.value?.words ?? [])
const table = useTemplateRef('table')
const virtualList = useTemplateRef('virtualList')
const faultId = useId()
const focused = ref<string>()
const isAnswered = computed(() => list.value?.search === asked())
/** The word that last had the focus, or else the very word searched for. One that only contains it is never assumed. */
const current = computed(() => {
  if (focused.value !== undefined && words.value.includes(focused.value)) return focused.value
  return isAnswered.value && list.value?.top ? words.value[0] : undefined
})
const fault = computed(() => current.value && faultOf(current.value))

const views = computed((): Record<WordView, string> => ({
  frequent: script ? 'Names and rare words first' : 'Most frequent first',
  uncertain: 'Least certain first',
  unconfirmed: 'Not confirmed',
  confirmed: 'Confirmed'
}))
const tally = computed(() => {
  const total = list.value?.total ?? 0
  return total > words.value.length
    ? `${formatCount(words.value.length)} of ${countOf(total, 'word')}`
    : countOf(total, 'word')
})

/** A draft that is not listed would otherwise be out of reach. */
const otherDrafts = computed(() => [...drafts.keys()].filter((word) => word !== current.value))

watch([view, search], () => {
  focused.value = undefined
  virtualList.value?.scrollToIndex(0)
})
// A new list puts another word into the field that has the focus.
watch(words, () => {
  const row = table.value?.querySelector<HTMLElement>('[data-index]:focus-within')
  if (row) focused.value = words.value[Number(row.dataset.index)]
})

function fieldAt(index: number): HTMLInputElement | null | undefined {
  return table.value?.querySelector(`[data-index="${index}"] input.transcription`)
}

/** The next row is drawn already, so the focus is there before another key can arrive. */
function focusRow(index: number): void {
  fieldAt(index)?.focus()
  fieldAt(index)?.select()
}

async function enter(index: number): Promise<void> {
  const word = words.value[index]
  if (faultOf(word)) return
  const isEmptied = textOf(word).trim() === ''
  // The words below the one searched for only happen to contain it.
  focusRow(index === 0 && list.value?.top ? index : index + 1)
  if (!isEmptied) await confirm(word)
  else if (rows.get(word)?.source === 'confirmed' && !rows.get(word)?.follows) await withdraw(word)
  else drafts.delete(word)
}

/** The list may still be that of an earlier search. */
function enterList(): void {
  if (isAnswered.value) return focusRow(0)
  watch(list, () => nextTick(enterList), { once: true })
}

function showDraft(): void {
  view.value = 'frequent'
  search.value = otherDrafts.value[0]
}

async function insert(symbol: string): Promise<void> {
  const word = current.value!
  const field = fieldAt(words.value.indexOf(word))
  if (!field) return
  const before = field.value.slice(0, field.selectionStart ?? 0).trimEnd()
  const typed = `${before} ${symbol} `.trimStart()
  drafts.set(word, typed + field.value.slice(field.selectionEnd ?? 0).trimStart())
  await nextTick()
  field.focus()
  field.setSelectionRange(typed.length, typed.length)
}
</script>

<template>
  <div ref="table" class="panel table" @focusout="saveDrafts">
    <div class="row tools">
      <SearchField
        v-model="search"
        :label="script ? 'Find a word' : 'Find or add a word'"
        @keydown.enter.prevent="enterList"
      />
      <select v-model="view" aria-label="Words to show">
        <option v-for="(label, value) in views" :key="value" :value="value">{{ label }}</option>
      </select>
      <AppButton v-if="otherDrafts.length > 0" size="small" :icon="Pencil" @click="showDraft">
        {{ formatCount(otherDrafts.length) }} typed, not confirmed
      </AppButton>
      <span v-if="list" class="tally muted small">{{ tally }}</span>
    </div>
    <div class="word-columns head muted small" aria-hidden="true">
      <span>Word</span><span class="count">Count</span><span>Transcription</span><span>From</span>
      <span class="tick" title="Articles, pronouns and the like, which take no accent">Function word</span>
    </div>
    <VirtualList
      v-if="words.length > 0"
      ref="virtualList"
      v-slot="{ index }"
      label="Words"
      :count="words.length"
      :row-height-px="37"
      @range="showRange"
    >
      <WordLine
        :word="words[index]"
        :count="list!.counts[index]"
        :is-new="list!.top === 'new' && index === 0"
        :row="rows.get(words[index])"
        :text="textOf(words[index])"
        :is-edited="drafts.has(words[index])"
        :fault="faultOf(words[index])"
        :fault-id="faultId"
        :is-current="words[index] === current"
        @focusin="focused = words[index]"
        @type="drafts.set(words[index], $event)"
        @confirm="enter(index)"
        @revert="drafts.delete(words[index])"
        @withdraw="withdraw(words[index])"
        @move="focusRow(index + $event)"
        @tick="tick(words[index], $event)"
      />
    </VirtualList>
    <div v-else class="none muted">
      <LoadingState v-if="!list" label="Listing the words" />
      <slot v-else-if="search === '' && view === 'frequent'" name="empty">There are no words yet.</slot>
      <template v-else>No word fits.</template>
    </div>
    <footer v-if="words.length > 0">
      <PhonePalette :phones="phones" :disabled="!current" @insert="insert" />
      <div class="row">
        <p :id="faultId" class="grow small" :class="fault ? 'fault-text' : 'muted'" aria-live="polite">
          <template v-if="fault">{{ fault }}</template>
          <template v-else>
            <kbd>Enter</kbd> confirms and goes on. <kbd>'</kbd> marks stress; <kbd>-</kbd> parts syllables.
          </template>
        </p>
        <SoundTools
          v-if="hasEspeak"
          :word="current"
          :transcription="current ? textOf(current) : ''"
          :is-wrong="Boolean(fault)"
          @type="(word, text) => drafts.set(word, text)"
          @confirm="(word) => word === current && enter(words.indexOf(word))"
        />
      </div>
    </footer>
  </div>
</template>

<style scoped>
.table {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 300px;
  overflow: hidden;
}

.tools {
  flex-wrap: wrap;
  padding: var(--space-2) var(--space-3);
}

.tally {
  margin-inline-start: auto;
}

.count {
  text-align: end;
}

.table :deep(.word-columns) {
  display: grid;
  grid-template-columns: minmax(70px, 2fr) 56px minmax(120px, 4fr) 124px 44px 28px;
  align-items: center;
  gap: var(--space-3);
  padding: 0 var(--space-3);
}

.table :deep([role='list']) {
  overflow-y: scroll;
  scroll-padding: 74px 0;
}

.head {
  flex: none;
  height: 28px;
  overflow: hidden scroll;
  border-block: 1px solid var(--line);
}

.tick {
  grid-column: span 2;
  white-space: nowrap;
}

.none {
  display: grid;
  flex: 1;
  place-items: center;
  overflow: auto;
}

footer {
  display: grid;
  gap: var(--space-1);
  padding: var(--space-2) 10px;
  border-top: 1px solid var(--line);
  background: var(--surface-sunken);
}

footer p {
  min-height: 22px;
  padding-inline: 2px;
}

@container screen (max-width: 560px) {
  .table {
    min-height: 460px;
  }

  .tick {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .table :deep(.word-columns) {
    grid-template-columns: minmax(0, 2fr) 38px minmax(0, 3fr) 104px 24px 26px;
    gap: var(--space-1);
    padding: 0 var(--space-2);
  }
}
</style>
