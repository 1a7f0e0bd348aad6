<script setup lang="ts">
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import AppDialog from '../components/AppDialog.vue'
import { useActionStore } from '../shell/actions'
import { useAppStore } from '../shell/app-store'
import ProjectList from './ProjectList.vue'

/** A browser has no dialog that tells a folder's path, so it chooses among the projects that the studio knows. */
const emit = defineEmits<{ close: [] }>()
const app = useAppStore()
const store = useActionStore()
const { data: projects } = useQuery([], () => call('project.known'))

async function open(folder: string): Promise<void> {
  emit('close')
  await store.openProject(folder)
}
</script>

<template>
  <AppDialog title="Open a project" :width-px="560" @close="emit('close')">
    <ProjectList v-if="projects?.length" :projects="projects" @open="open" />
    <p v-else-if="projects">There are no projects yet.</p>
    <p class="muted small">
      In a browser, this lists your recent projects and those in {{ app.info?.projectsFolder }}. To open
      another, move it there, or start Bluethroat with <code>bluethroat serve FOLDER</code>.
    </p>
  </AppDialog>
</template>
