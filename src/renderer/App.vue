<script setup lang="ts">
import { computed, watchEffect } from 'vue'
import { useRoute } from 'vue-router'
import NoticeBox from './components/NoticeBox.vue'
import { useActionStore } from './shell/actions'
import AppDialogs from './shell/AppDialogs.vue'
import { useAppStore } from './shell/app-store'
import { useProjectStore } from './shell/project-store'
import StageRail from './shell/StageRail.vue'
import ToastStack from './shell/ToastStack.vue'

const route = useRoute()
const app = useAppStore()
const store = useProjectStore()
useActionStore()

const hasRail = computed(() => store.project && !['speaker', 'welcome'].includes(String(route.name)))
const canShow = computed(() => !store.isSwitching && (store.project || !route.meta.isStage))

watchEffect(() => (document.title = store.project ? `${store.project.name} – Bluethroat` : 'Bluethroat'))
</script>

<template>
  <div class="app">
    <StageRail v-if="hasRail && !store.isSwitching" />
    <main>
      <NoticeBox v-if="app.isDisconnected" tone="error" title="Bluethroat has stopped" class="stopped">
        What you saved is safe. Start Bluethroat again, and open the address that it prints.
      </NoticeBox>
      <RouterView v-if="canShow" />
    </main>
  </div>
  <AppDialogs />
  <ToastStack />
</template>

<style scoped>
.app {
  display: flex;
  height: 100%;
}

main {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  overflow: auto;
}

.stopped {
  margin: var(--space-3) var(--space-5) 0;
}
</style>
