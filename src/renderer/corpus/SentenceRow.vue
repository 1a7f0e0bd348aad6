<script setup lang="ts">
import { Ban, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { doubtNames, type Sentence } from '../../common/contracts/corpus'
import SpokenText from '../components/SpokenText.vue'
import StatusBadge from '../components/StatusBadge.vue'
import { highlight } from './highlight'

const { sentence, query } = defineProps<{ sentence: Sentence; query: string; selected: boolean }>()
/** More than three lines hold. */
const shownCharacters = 800
const runs = computed(() => highlight(sentence.text.slice(0, shownCharacters), query))
</script>

<template>
  <div :id="`sentence-${sentence.id}`" class="sentence" role="option" :aria-selected="selected">
    <SpokenText tag="p" class="text grow" :text="sentence.text">
      <template v-for="(run, index) in runs" :key="index">
        <mark v-if="run.isMatch">{{ run.text }}</mark>
        <template v-else>{{ run.text }}</template>
      </template>
    </SpokenText>
    <StatusBadge v-if="sentence.unwanted" :icon="Ban">Unwanted</StatusBadge>
    <StatusBadge v-if="!sentence.reliable" tone="warning" :icon="TriangleAlert">
      {{ doubtNames[sentence.reasons[0]]
      }}{{ sentence.reasons.length > 1 ? ` +${sentence.reasons.length - 1}` : '' }}
    </StatusBadge>
  </div>
</template>

<style scoped>
.sentence {
  display: flex;
  align-items: flex-start;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
  border-bottom: 1px solid var(--line);
  cursor: default;
}

.text {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

mark {
  background: none;
  color: var(--accent-text);
  font-weight: 600;
}
</style>
