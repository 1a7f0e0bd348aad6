<script setup lang="ts">
import { FileAudio, FolderOpen, Play, Plus } from '@lucide/vue'
import { ref } from 'vue'
import icon from '../../../resources/icon.svg'
import { useQuery } from '../bridge/query'
import { call, host } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import DropZone from '../components/DropZone.vue'
import JobProgress from '../components/JobProgress.vue'
import { useActionStore } from '../shell/actions'
import WindowTools from '../shell/WindowTools.vue'
import ProjectList from './ProjectList.vue'

const store = useActionStore()
const { data: projects } = useQuery(['project'], () => call('project.known'))
const isMakingDemo = ref(false)

async function tryDemo(): Promise<void> {
  isMakingDemo.value = true
  try {
    await store.openProject((await call('project.makeDemo', {})).folder)
  } finally {
    isMakingDemo.value = false
  }
}
</script>

<template>
  <DropZone
    hint="Drop a project folder to open it"
    :disabled="host.kind === 'browser'"
    @paths="store.openProject($event[0])"
  >
    <div class="column">
      <header>
        <img :src="icon" alt="" width="64" height="64" />
        <div>
          <h1>Bluethroat</h1>
          <p class="muted">From any text to a clean set of recordings, ready to train a voice on.</p>
        </div>
      </header>

      <div class="choices">
        <button type="button" class="choice panel" @click="store.run('newProject')">
          <span class="mark main"><Plus :size="20" /></span>
          <strong>New project</strong>
          <span class="muted small"
            >Choose a language, add text, and get the shortest script that covers its sounds.</span
          >
        </button>
        <button type="button" class="choice panel" :disabled="isMakingDemo" @click="tryDemo">
          <span class="mark"><Play :size="18" /></span>
          <strong>Try the demo</strong>
          <span class="muted small"
            >A small English project with synthetic takes. No microphone is needed.</span
          >
        </button>
      </div>

      <JobProgress command="project.makeDemo" />

      <div class="row">
        <AppButton :icon="FolderOpen" @click="store.run('openProject')">Open a project…</AppButton>
        <AppButton :icon="FileAudio" @click="store.run('convert')">Convert audio files…</AppButton>
      </div>

      <section v-if="projects?.length" class="stack">
        <h2>Recent projects</h2>
        <ProjectList :projects="projects.slice(0, 6)" @open="store.openProject" />
      </section>
    </div>
    <WindowTools class="tools" />
  </DropZone>
</template>

<style scoped>
.column {
  display: flex;
  flex-direction: column;
  gap: var(--space-5);
  width: min(680px, 100%);
  margin: auto;
  padding: var(--space-6) var(--space-5) var(--space-3);
}

header {
  display: flex;
  align-items: center;
  gap: 20px;
  margin-bottom: var(--space-2);
}

h1 {
  font-size: var(--text-2xl);
}

h2 {
  font-size: var(--text-md);
}

.choices {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
  gap: var(--space-4);
}

.choice {
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  padding: 20px;
  text-align: start;
  cursor: pointer;
}

.choice:enabled:hover {
  border-color: var(--accent-text);
}

.choice strong {
  font-size: var(--text-lg);
}

.mark {
  display: grid;
  place-items: center;
  width: 36px;
  height: 36px;
  margin-bottom: var(--space-2);
  border-radius: 50%;
  background: var(--accent-tint);
  color: var(--accent-text);
}

.mark.main {
  background: var(--accent);
  color: var(--on-accent);
}

.tools {
  margin: var(--space-2);
}
</style>
