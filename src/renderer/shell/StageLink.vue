<script setup lang="ts">
import { BookA, FileOutput, Library, ListChecks, Mic, ScrollText, Speech } from '@lucide/vue'
import { actions, type StageName } from '../../common/contracts/actions'
import { useQuery } from '../bridge/query'
import type { StageStatus } from './screens'

const { name, status } = defineProps<{ name: StageName; status: StageStatus }>()
const icons = {
  corpus: Library,
  language: BookA,
  script: ScrollText,
  record: Mic,
  review: ListChecks,
  export: FileOutput,
  voice: Speech
}
const { data: state } = useQuery(status.topics, status.load)
</script>

<template>
  <RouterLink :to="`/${name}`" class="stage" :title="[actions[name].label, state].filter(Boolean).join(': ')">
    <component :is="icons[name]" :size="20" :stroke-width="1.75" />
    <span class="words">
      <span class="name">{{ actions[name].label }}</span>
      <span class="state truncate">{{ state }}</span>
    </span>
  </RouterLink>
</template>

<style scoped>
.stage {
  position: relative;
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-3);
  padding: 7px 10px;
  border-radius: var(--radius);
  outline-offset: -2px;
  color: var(--text-muted);
  text-decoration: none;
}

.stage:hover {
  background: var(--surface-hover);
}

.stage[aria-current='page'] {
  background: var(--accent-tint);
  color: var(--accent-text);
}

.stage[aria-current='page']::before {
  position: absolute;
  inset: 8px auto 8px -8px;
  width: 3px;
  border-radius: 0 3px 3px 0;
  background: var(--accent-text);
  content: '';
}

.words {
  display: grid;
  line-height: 1.3;
}

.name {
  color: var(--text);
  font-weight: 500;
}

.state {
  height: 16px;
  color: var(--text-muted);
  font-size: var(--text-xs);
}

@media (max-width: 860px) {
  .words {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
}
</style>
