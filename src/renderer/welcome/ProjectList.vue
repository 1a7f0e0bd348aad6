<script setup lang="ts">
import { Folder } from '@lucide/vue'
import type { KnownProject } from '../../common/contracts/project'
import { formatDay } from '../components/dates'

defineProps<{ projects: KnownProject[] }>()
const emit = defineEmits<{ open: [folder: string] }>()
</script>

<template>
  <ul class="panel">
    <li v-for="project in projects" :key="project.folder">
      <button type="button" :title="project.folder" @click="emit('open', project.folder)">
        <Folder :size="18" class="muted" />
        <span class="names grow">
          <strong class="truncate"
            ><bdi>{{ project.name }}</bdi></strong
          >
          <span class="muted small truncate">{{ project.folder }}</span>
        </span>
        <span v-if="project.openedAt" class="muted small">{{ formatDay(project.openedAt) }}</span>
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  padding: var(--space-1);
  list-style: none;
}

button {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  width: 100%;
  padding: var(--space-2) var(--space-3);
  border: 0;
  border-radius: var(--radius);
  background: none;
  text-align: start;
  white-space: nowrap;
  cursor: pointer;
}

button:hover {
  background: var(--surface-hover);
}

.names {
  display: grid;
}
</style>
