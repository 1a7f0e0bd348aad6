<script setup lang="ts">
import { onBeforeUnmount, ref, useTemplateRef, watch } from 'vue'
import type { Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import { useProjectStore } from '../shell/project-store'
import { useReviewPlayer } from './player-store'

/** Give it the take's id as its key, so that a half-written note is saved to the take that it was meant for. */
const { take } = defineProps<{ take: Take }>()
const emit = defineEmits<{ done: [] }>()
const [project, player] = [useProjectStore(), useReviewPlayer()]
const field = useTemplateRef('field')
const draft = ref(take.note)
let saved = take.note

function save(): void {
  // In the next project the id would name another take.
  if (draft.value === saved || project.isSwitching) return
  saved = draft.value
  void call('takes.setNote', { take: take.id, note: saved })
}

function finish(event: KeyboardEvent): void {
  if (event.isComposing) return
  if (event.key === 'Escape') draft.value = saved
  emit('done')
}

watch(
  () => take.note,
  (note) => (draft.value = saved = note)
)
onBeforeUnmount(save)
defineExpose({ edit: (): void => field.value?.focus() })
</script>

<template>
  <input
    ref="field"
    v-model="draft"
    dir="auto"
    maxlength="5000"
    aria-label="Note"
    placeholder="Add a note"
    @focus="player.playsThrough = false"
    @blur="save"
    @keydown.enter="finish"
    @keydown.esc="finish"
  />
</template>
