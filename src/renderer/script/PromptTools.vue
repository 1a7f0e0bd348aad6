<script setup lang="ts">
import { ArrowDownWideNarrow, Plus, Redo2, Undo2 } from '@lucide/vue'
import { onBeforeUnmount, onMounted, ref } from 'vue'
import { maxPromptLength } from '../../common/script'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import CheckField from '../components/CheckField.vue'
import FormField from '../components/FormField.vue'
import SearchField from '../components/SearchField.vue'
import { useProjectStore } from '../shell/project-store'
import { notify, showFailure } from '../shell/toasts'
import { useEditsStore } from './edits-store'

const search = defineModel<string>('search', { required: true })
const showsUnwanted = defineModel<boolean>('showsUnwanted', { required: true })
const edits = useEditsStore()
const project = useProjectStore()
const newText = ref<string>()

async function add(): Promise<void> {
  const text = newText.value!
  newText.value = undefined
  await edits.addText(text)
  notify('Added the prompt at the end.')
}

function undoByKey(event: KeyboardEvent): void {
  const isTyping = (event.target as Element).closest?.(
    'dialog, textarea, input:not([type=checkbox], [type=radio])'
  )
  // The letter, not the key's place: Z and Y change places on many keyboards.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace('Key', '')
  if (!(event.ctrlKey || event.metaKey) || isTyping || (letter !== 'Z' && letter !== 'Y')) return
  event.preventDefault()
  const travel = letter === 'Y' || event.shiftKey ? edits.redo : edits.undo
  travel().catch(showFailure)
}

onMounted(() => window.addEventListener('keydown', undoByKey))
onBeforeUnmount(() => window.removeEventListener('keydown', undoByKey))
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
    <AppButton variant="ghost" :icon="Plus" label="Write a prompt" @click="newText = ''" />
  </div>

  <AppDialog
    v-if="newText !== undefined"
    title="Write a prompt"
    :width-px="560"
    @close="newText = undefined"
    @submit="add"
  >
    <FormField label="Text">
      <input
        v-model="newText"
        :lang="project.language"
        dir="auto"
        :maxlength="maxPromptLength"
        pattern=".*\S.*"
        required
      />
    </FormField>
    <template #actions>
      <AppButton @click="newText = undefined">Cancel</AppButton>
      <AppButton type="submit" variant="primary">Add</AppButton>
    </template>
  </AppDialog>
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
