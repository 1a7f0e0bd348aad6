<script setup lang="ts">
import { type Component, defineAsyncComponent } from 'vue'
import NewProjectDialog from '../welcome/NewProjectDialog.vue'
import OpenProjectDialog from '../welcome/OpenProjectDialog.vue'
import AboutDialog from './AboutDialog.vue'
import { type DialogName, useActionStore } from './actions'
import { useKeys } from './keys'
import KeysDialog from './KeysDialog.vue'

const store = useActionStore()
const dialogs: Record<DialogName, Component> = {
  newProject: NewProjectDialog,
  openProject: OpenProjectDialog,
  check: defineAsyncComponent(() => import('../check/CheckDialog.vue')),
  recogniser: defineAsyncComponent(() => import('../components/recogniser/RecogniserDialog.vue')),
  keys: KeysDialog,
  about: AboutDialog
}

useKeys((event) => {
  if (event.key !== '?') return false
  store.dialog = 'keys'
  return true
})
</script>

<template>
  <component :is="dialogs[store.dialog]" v-if="store.dialog" @close="store.dialog = undefined" />
</template>
