<script setup lang="ts">
import { ArrowDownWideNarrow, Plus, Redo2, Undo2 } from '@lucide/vue'
import { ref } from 'vue'
import AppButton from '../components/AppButton.vue'
import CheckField from '../components/CheckField.vue'
import SearchField from '../components/SearchField.vue'
import { useControlKeys } from '../shell/keys'
import { useEditsStore } from './edits-store'
import WritePromptDialog from './WritePromptDialog.vue'

const search = defineModel<string>('search', { required: true })
const showsUnwanted = defineModel<boolean>('showsUnwanted', { required: true })
const edits = useEditsStore()
const isWriting = ref(false)

useControlKeys({ z: edits.undo, y: edits.redo, 'shift+z': edits.redo })
</script>

<template>
  <SearchField v-model="search" class="grow search" label="Search prompts" />
  <CheckField v-model="showsUnwanted" class="filter" label="Show unwanted" />
  <div class="buttons">
    <AppButton
      variant="ghost"
      :icon="Undo2"
      :label="`Undo ${edits.undoLabel ?? ''}`.trim()"
      :disabled="!edits.undoLabel"
      @click="edits.undo"
    />
    <AppButton
      variant="ghost"
      :icon="Redo2"
      :label="`Redo ${edits.redoLabel ?? ''}`.trim()"
      :disabled="!edits.redoLabel"
      @click="edits.redo"
    />
    <AppButton
      variant="ghost"
      :icon="ArrowDownWideNarrow"
      label="Put the most valuable first"
      @click="edits.sortByValue"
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
