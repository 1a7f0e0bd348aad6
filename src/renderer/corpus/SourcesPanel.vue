<script setup lang="ts">
import { Check, Play, Trash2 } from '@lucide/vue'
import type { Source } from '../../common/contracts/corpus'
import { countOf } from '../../common/format'
import AppButton from '../components/AppButton.vue'
import { useCorpusStore } from './corpus-store'
import { useSentenceSearch } from './search-store'

defineProps<{ sources: Source[] }>()
const store = useCorpusStore()
const search = useSentenceSearch()

function noteOn({ id, state, sentences }: Source): string {
  if (store.leaving.includes(id)) return 'Removing…'
  const count = countOf(sentences, 'sentence')
  if (state === 'removing') return `${count}, partly removed`
  return state === 'partial' && !store.isAdding ? `${count}, unfinished` : count
}
</script>

<template>
  <section class="sources panel" aria-labelledby="sources-title">
    <h2 id="sources-title">Sources</h2>
    <ul>
      <li v-for="source in sources" :key="source.id" :class="{ chosen: search.source === source.id }">
        <button
          type="button"
          class="source grow"
          :aria-pressed="search.source === source.id"
          :title="`Show only ${source.name}`"
          @click="search.source = search.source === source.id ? undefined : source.id"
        >
          <span class="name">
            <Check v-if="search.source === source.id" :size="14" />
            <bdi class="truncate">{{ source.name }}</bdi>
          </span>
          <span class="muted small">{{ noteOn(source) }}</span>
        </button>
        <AppButton
          v-if="source.state === 'partial' && !store.isAdding"
          variant="ghost"
          size="small"
          :icon="Play"
          :label="`Choose ${source.name} again to go on`"
          @click="store.choose({ options: source.options })"
        />
        <AppButton
          variant="ghost"
          size="small"
          :icon="Trash2"
          :label="`Remove ${source.name}`"
          single
          :disabled="store.leaving.includes(source.id) || store.isAdding"
          @click="store.remove(source)"
        />
      </li>
    </ul>
  </section>
</template>

<style scoped>
.sources {
  display: flex;
  flex: 0 1 auto;
  flex-direction: column;
  min-height: 96px;
  overflow: hidden;
}

h2 {
  padding: var(--space-3) var(--space-3) var(--space-1);
  font-size: var(--text-md);
}

ul {
  padding: 0 var(--space-1) var(--space-1);
  overflow-y: auto;
  list-style: none;
}

li {
  display: flex;
  align-items: center;
  padding-inline-end: var(--space-1);
  border-radius: var(--radius);
  content-visibility: auto;
  contain-intrinsic-size: auto 47px;
}

li:hover {
  background: var(--surface-hover);
}

li.chosen {
  background: var(--accent-tint);
}

.source {
  display: flex;
  flex-direction: column;
  padding: var(--space-1) var(--space-2);
  border: 0;
  border-radius: var(--radius);
  outline-offset: -2px;
  background: none;
  color: inherit;
  font: inherit;
  text-align: start;
  cursor: pointer;
}

.name {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  max-width: 100%;
}
</style>
