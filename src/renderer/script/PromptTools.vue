<script setup lang="ts">
import { ArrowDownWideNarrow, Plus, Redo2, Undo2 } from '@lucide/vue'
import { ref } from 'vue'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import CheckField from '../components/CheckField.vue'
import SearchField from '../components/SearchField.vue'
import { useHistoryStore } from '../shell/history-store'
import { useScriptStore } from './script-store'
import WritePromptDialog from './WritePromptDialog.vue'

const search = defineModel<string>('search', { required: true })
const showsUnwanted = defineModel<boolean>('showsUnwanted', { required: true })
const [history, store] = [useHistoryStore(), useScriptStore()]
const isWriting = ref(false)
</script>

<template>
  <SearchField v-model="search" class="grow search" label="Search prompts" />
  <CheckField v-model="showsUnwanted" class="filter" label="Show unwanted" />
  <div class="buttons">
    <AppButton
      variant="ghost"
      :icon="Undo2"
      :label="`Undo ${history.next.undo?.label ?? ''}`.trim()"
      :disabled="!history.next.undo"
      @click="history.undo"
    />
    <AppButton
      variant="ghost"
      :icon="Redo2"
      :label="`Redo ${history.next.redo?.label ?? ''}`.trim()"
      :disabled="!history.next.redo"
      @click="history.redo"
    />
    <AppButton
      variant="ghost"
      :icon="ArrowDownWideNarrow"
      label="Put the most valuable first"
      @click="call('script.sortByValue', { script: store.script!.id })"
    />
    <AppButton variant="ghost" :icon="Plus" label="Write a prompt" @click="isWriting = true" />
  </div>

  <WritePromptDialog v-if="isWriting" @close="isWriting = false" />
</template>

<style scoped>
.search {
  min-width: 140px;
}

.filter {
  margin-inline: var(--space-1);
}

.buttons {
  display: flex;
}
</style>
