<script setup lang="ts">
import { computed, ref, useTemplateRef, watch, watchEffect } from 'vue'
import { useRoute } from 'vue-router'
import { useActionStore } from './shell/actions'
import AppDialogs from './shell/AppDialogs.vue'
import CancelJobsDialog from './shell/CancelJobsDialog.vue'
import MessageDock from './shell/MessageDock.vue'
import { useProjectStore } from './shell/project-store'
import StageRail from './shell/StageRail.vue'
import ToastStack from './shell/ToastStack.vue'

const route = useRoute()

const store = useProjectStore()
useActionStore()

const hasRail = computed(
  () => store.project && !store.isSwitching && !['speaker', 'welcome'].includes(String(route.name))
)
const canShow = computed(() => !store.isSwitching && (store.project || !route.meta.isStage))

/** In a narrower window the rail shows only icons. */
const wideWindow = matchMedia('(min-width: 861px)')
const isRailWide = ref(wideWindow.matches)
wideWindow.addEventListener('change', ({ matches }) => (isRailWide.value = matches))

const main = useTemplateRef('main')
watch(
  () => route.name,
  () => main.value?.scrollTo(0, 0)
)
watchEffect(() => (document.title = store.project ? `${store.project.name} – Bluethroat` : 'Bluethroat'))
</script>

<template>
  <div class="app">
    <StageRail v-if="hasRail"><ToastStack v-if="isRailWide" /></StageRail>
    <div class="beside">
      <main ref="main"><RouterView v-if="canShow" /></main>
      <ToastStack v-if="!hasRail || !isRailWide" docked />
      <MessageDock />
    </div>
  </div>
  <AppDialogs />
  <CancelJobsDialog />
</template>

<style scoped>
.app {
  display: flex;
  height: 100%;
}

.beside {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}

main {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  overflow: auto;
}
</style>
