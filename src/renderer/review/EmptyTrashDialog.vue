<script setup lang="ts">
import { countOf } from '../../common/format'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { useReviewEdits } from './edit-store'
import { useReviewList } from './list-store'

const emit = defineEmits<{ close: [] }>()
const [list, edits] = [useReviewList(), useReviewEdits()]

function empty(): Promise<void> {
  emit('close')
  return edits.emptyTrash()
}
</script>

<template>
  <AppDialog title="Empty the trash" @close="emit('close')">
    <p>
      This deletes the audio of {{ countOf(list.counts?.trashed ?? 0, 'take') }} for good. It cannot be
      undone.
    </p>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="danger" @click="empty">Delete for good</AppButton>
    </template>
  </AppDialog>
</template>
