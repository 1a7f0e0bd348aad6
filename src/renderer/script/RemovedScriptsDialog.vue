<script setup lang="ts">
import { countOf } from '../../common/format'
import type { RemovedScript } from '../../common/contracts/script'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { useScriptStore } from './script-store'

const emit = defineEmits<{ close: [] }>()
const store = useScriptStore()

async function bringBack({ removal, id }: RemovedScript): Promise<void> {
  emit('close')
  await call('script.undoRemoval', { removal })
  store.chosenId = id
}
</script>

<template>
  <AppDialog title="Removed scripts" @close="emit('close')">
    <p class="muted">A script comes back as it was, with its prompts and their ids.</p>
    <div v-for="script in store.removed" :key="script.removal" class="row">
      <bdi :id="`removed-${script.removal}`" class="truncate grow">{{ script.name }}</bdi>
      <span class="muted small">{{ countOf(script.prompts, 'prompt') }}</span>
      <AppButton size="small" :aria-describedby="`removed-${script.removal}`" @click="bringBack(script)"
        >Bring back</AppButton
      >
    </div>
  </AppDialog>
</template>
