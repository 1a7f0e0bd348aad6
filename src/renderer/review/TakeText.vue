<script setup lang="ts">
import { Pencil } from '@lucide/vue'
import { nextTick, ref, useTemplateRef, watch } from 'vue'
import { maxPromptLength } from '../../common/contracts/script'
import type { Take } from '../../common/contracts/takes'
import AppButton from '../components/AppButton.vue'
import { useDoubtfulWords } from '../components/labels/doubts'
import DoubtfulText from '../components/labels/DoubtfulText.vue'
import SpokenText from '../components/SpokenText.vue'
import { useProjectStore } from '../shell/project-store'
import { useReviewEdits } from './edit-store'
import { useReviewPlayer } from './player-store'

const { take } = defineProps<{ take: Take }>()
const emit = defineEmits<{ done: [] }>()
const [project, edits, player] = [useProjectStore(), useReviewEdits(), useReviewPlayer()]
const doubtful = useDoubtfulWords(() => take)
const draft = ref<string>()
const field = useTemplateRef('field')

async function edit(): Promise<void> {
  player.playsThrough = false
  draft.value = take.text
  await nextTick()
  field.value?.focus()
}

function close(): void {
  draft.value = undefined
  emit('done')
}

async function save(event: Event): Promise<void> {
  // Enter also ends a word that is being composed, as in Japanese.
  if ((event as KeyboardEvent).isComposing) return
  event.preventDefault()
  if (!draft.value?.trim()) return
  await edits.correctText(take, draft.value)
  close()
}

watch(
  () => take.id,
  () => (draft.value = undefined)
)
defineExpose({ edit })
</script>

<template>
  <div v-if="draft === undefined" class="text">
    <SpokenText tag="p" class="grow" :text="take.text"
      ><DoubtfulText :text="take.text" :doubtful="doubtful"
    /></SpokenText>
    <AppButton variant="ghost" size="small" :icon="Pencil" label="Correct the text" @click="edit" />
  </div>
  <form v-else class="stack tight" @submit="save">
    <textarea
      ref="field"
      v-model="draft"
      rows="2"
      dir="auto"
      aria-label="What was really said"
      :lang="project.language"
      :maxlength="maxPromptLength"
      @keydown.enter="save"
      @keydown.esc="close"
    />
    <div class="row">
      <span class="muted small grow">Write what was really said. The prompt changes too.</span>
      <AppButton size="small" @click="close">Cancel</AppButton>
      <AppButton size="small" variant="primary" type="submit" :disabled="!draft.trim()">Save</AppButton>
    </div>
  </form>
</template>

<style scoped>
.text {
  display: flex;
  align-items: flex-start;
  gap: var(--space-2);
}

.text > .grow,
textarea {
  font-size: var(--text-lg);
  overflow-wrap: anywhere;
}

@media (max-height: 700px) {
  .text > .grow {
    font-size: var(--text-md);
  }
}
</style>
