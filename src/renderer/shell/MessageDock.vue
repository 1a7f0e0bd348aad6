<script setup lang="ts">
import { computed, watch } from 'vue'
import { useRoute } from 'vue-router'
import AppButton from '../components/AppButton.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { useAppStore } from './app-store'
import { dismiss, dismissWhere, runAction, toasts } from './toasts'

/** The messages that wait to be read. They lie under the screen, which makes room for them. */
const route = useRoute()
const app = useAppStore()
const waiting = computed(() => toasts.filter(({ isPassing }) => !isPassing))

watch(
  () => route.name,
  () => dismissWhere(({ isPassing, stays }) => !isPassing && !stays)
)
</script>

<template>
  <section class="dock" aria-label="Problems and notices" aria-live="polite">
    <NoticeBox v-if="app.isDisconnected" tone="error" title="Bluethroat has stopped">
      What you saved is safe. Start Bluethroat again, and open the address that it prints.
    </NoticeBox>
    <NoticeBox
      v-for="toast in waiting"
      :key="toast.id"
      :tone="toast.tone"
      closable
      @close="dismiss(toast.id)"
    >
      {{ toast.message }}
      <template v-if="toast.action" #actions>
        <AppButton size="small" @click="runAction(toast)">{{ toast.action.label }}</AppButton>
      </template>
    </NoticeBox>
  </section>
</template>

<style scoped>
.dock {
  flex: none;
  max-height: 40%;
  overflow-y: auto;
}

.dock > .notice {
  padding-block: 6px;
  border-top: 1px solid;
  border-radius: 0;
}
</style>
