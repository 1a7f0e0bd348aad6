<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { countOf } from '../../common/format'
import type { TakeId } from '../../common/contracts/ids'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { notify } from '../shell/toasts'
import { useReviewList } from './list-store'

const emit = defineEmits<{ close: [] }>()
const list = useReviewList()

/** Those that the Trash view would list with the present filters. One that is trashed later is not among them. */
const takes = shallowRef<TakeId[]>()
void call('takes.order', { ...list.query, view: 'trash' }).then((ids) => (takes.value = ids))
const hidden = computed(() => (list.counts?.trashed ?? 0) - (takes.value?.length ?? 0))

async function empty(): Promise<void> {
  emit('close')
  notify(`Deleted ${countOf(await call('takes.emptyTrash', { takes: takes.value }), 'take')}.`)
  if (list.query.view === 'trash') list.change({ view: 'all' })
}
</script>

<template>
  <AppDialog title="Empty the trash" @close="emit('close')">
    <template v-if="takes">
      <p v-if="takes.length > 0">
        This deletes the audio of {{ countOf(takes.length, 'take') }} for good. It cannot be undone.
      </p>
      <p v-if="hidden > 0">
        {{ countOf(hidden, 'take is', 'takes are') }} hidden by the filters, and will stay in the trash.
      </p>
    </template>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="danger" single :disabled="!takes?.length" @click="empty">Delete for good</AppButton>
    </template>
  </AppDialog>
</template>
