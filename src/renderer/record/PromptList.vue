<script setup lang="ts">
import { Ban, Circle, CircleCheck, RotateCcw, TriangleAlert } from '@lucide/vue'
import { type Component, computed, onMounted, useId, useTemplateRef, watch } from 'vue'
import type { PromptStatus } from '../../common/contracts/booth'
import { countOf, formatCount } from '../../common/format'
import type { Prompt } from '../../common/contracts/script'
import IdLabel from '../components/IdLabel.vue'
import SpokenText from '../components/SpokenText.vue'
import VirtualList from '../components/VirtualList.vue'
import { useBoothActions } from './actions'
import { usePromptStore } from './prompt-store'

const actions = useBoothActions()
const prompts = usePromptStore()
const list = useTemplateRef('list')
const listId = useId()

const looks: Record<PromptStatus | 'unwanted', { icon: Component; label: string }> = {
  unrecorded: { icon: Circle, label: 'Not recorded' },
  good: { icon: CircleCheck, label: 'Recorded' },
  flagged: { icon: TriangleAlert, label: 'Flagged' },
  retake: { icon: RotateCcw, label: 'Retake' },
  unwanted: { icon: Ban, label: 'Unwanted' }
}
const place = computed(() => prompts.listed.indexOf(prompts.current!))

function statusOf(prompt: Prompt): keyof typeof looks {
  return prompt.unwanted ? 'unwanted' : prompts.stateOf(prompt).status
}

function detailOf(prompt: Prompt): string {
  const [status, { takes }] = [statusOf(prompt), prompts.stateOf(prompt)]
  const isPlain = status === 'good' || (status === 'unrecorded' && takes === 0)
  return [!isPlain && looks[status].label, takes > 0 && countOf(takes, 'take')].filter(Boolean).join(' · ')
}

function reveal(): void {
  if (place.value < 0) return
  // The prompts that come next stay in view too.
  list.value?.scrollToIndex(Math.min(place.value + 2, prompts.listed.length - 1))
  list.value?.scrollToIndex(place.value)
}

// The list can scroll only once it has been laid out.
onMounted(() => requestAnimationFrame(() => list.value?.scrollToIndex(Math.max(0, place.value), 'center')))
watch(place, reveal, { flush: 'post' })
</script>

<template>
  <section class="panel prompts" aria-label="Script">
    <select v-model="prompts.filter" aria-label="Prompts to show">
      <option value="all">All prompts ({{ formatCount(prompts.prompts.length) }})</option>
      <option value="to-record">Still to record ({{ formatCount(prompts.counts.owed) }})</option>
      <option value="retake">Retake queue ({{ formatCount(prompts.speakersRetakes) }})</option>
      <option value="flagged">Flagged ({{ formatCount(prompts.counts.flagged) }})</option>
    </select>
    <VirtualList
      ref="list"
      v-slot="{ index }"
      class="list"
      label="Prompts"
      role="listbox"
      :count="prompts.listed.length"
      :row-height-px="50"
      :aria-activedescendant="`${listId}-${prompts.currentId}`"
      @keydown.up.prevent="actions.goTo(prompts.neighbour(-1))"
      @keydown.down.prevent="actions.goTo(prompts.neighbour(1))"
      @keydown.home.prevent="actions.goTo(prompts.listed[0])"
      @keydown.end.prevent="actions.goTo(prompts.listed.at(-1))"
    >
      <div
        v-for="prompt in [prompts.listed[index]]"
        :id="`${listId}-${prompt.id}`"
        :key="prompt.id"
        :class="['entry', statusOf(prompt)]"
        role="option"
        :aria-selected="prompt.id === prompts.currentId"
        :aria-posinset="index + 1"
        :aria-setsize="prompts.listed.length"
        @click="actions.goTo(prompt)"
      >
        <component :is="looks[statusOf(prompt)].icon" :size="16" class="icon" />
        <div class="grow">
          <SpokenText class="truncate text" tag="div" :text="prompt.text" />
          <div class="facts muted">
            <IdLabel class="grow" :name="prompt.name" />
            <span>{{ detailOf(prompt) }}</span>
          </div>
        </div>
      </div>
    </VirtualList>
  </section>
</template>

<style scoped>
.prompts {
  display: flex;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
}

select {
  flex: none;
  margin: var(--space-2);
}

.list {
  flex: 1 1 0;
  border-top: 1px solid var(--line);
}

.entry {
  display: flex;
  align-items: center;
  gap: 10px;
  height: 100%;
  padding: 0 var(--space-3);
  cursor: pointer;
}

.icon {
  color: var(--line-strong);
}

.good .icon {
  color: var(--good);
}

.flagged .icon {
  color: var(--warning);
}

.retake .icon {
  color: var(--accent-text);
}

.unwanted .text {
  color: var(--text-muted);
  text-decoration: line-through;
}

.facts {
  display: flex;
  gap: var(--space-2);
  font-size: var(--text-xs);
  white-space: nowrap;
}
</style>
