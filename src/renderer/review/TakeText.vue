<script setup lang="ts">
import { Pencil } from '@lucide/vue'
import { nextTick, onBeforeUnmount, ref, useTemplateRef } from 'vue'
import { maxPromptLength } from '../../common/contracts/script'
import type { Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import CheckField from '../components/CheckField.vue'
import { useDoubtfulWords } from '../components/labels/doubts'
import DoubtfulText from '../components/labels/DoubtfulText.vue'
import SpokenText from '../components/SpokenText.vue'
import { useProjectStore } from '../shell/project-store'
import { useReviewPlayer } from './player-store'

/** Give it the take's id as its key, so that a half-typed correction is saved to the take that it was meant for. */
const { take } = defineProps<{ take: Take }>()
const emit = defineEmits<{ done: [] }>()
const [project, player] = [useProjectStore(), useReviewPlayer()]
const doubtful = useDoubtfulWords(() => take)
const draft = ref<string>()
/** Undefined until the studio has said what suits this take. */
const withPrompt = ref<boolean>()
const field = useTemplateRef('field')

async function edit(): Promise<void> {
  player.playsThrough = false
  draft.value = take.text
  withPrompt.value = undefined
  await nextTick()
  field.value?.focus()
  const suits = await call('takes.speaksForPrompt', { take: take.id })
  withPrompt.value ??= suits
}

function close(): void {
  draft.value = undefined
  emit('done')
}

function store(text: string): Promise<void> {
  return call('takes.correctText', { take: take.id, text, withPrompt: withPrompt.value })
}

/** Saving a draft as it is confirms it. */
async function save(event: Event): Promise<void> {
  // Enter also ends a word that is being composed, as in Japanese.
  if ((event as KeyboardEvent).isComposing) return
  event.preventDefault()
  const text = draft.value
  if (!text?.trim()) return
  close()
  if (text.trim() === take.text && !take.draft) return
  await store(text).catch((error: unknown) => {
    draft.value = text
    throw error
  })
}

/** What was typed is kept when the user goes elsewhere. In the next project the id would name another take. */
function leave(): void {
  const text = draft.value
  draft.value = undefined
  if (text?.trim() && text.trim() !== take.text && !project.isSwitching) void store(text)
}

/** Another window may be where the spelling is looked up, so the field stays open meanwhile. */
function leaveOnBlur({ currentTarget, relatedTarget }: FocusEvent): void {
  if (document.hasFocus() && !(currentTarget as Element).contains(relatedTarget as Node | null)) leave()
}

onBeforeUnmount(leave)
defineExpose({ edit })
</script>

<template>
  <div v-if="draft === undefined" class="text">
    <SpokenText tag="p" class="grow" :text="take.text"
      ><DoubtfulText :text="take.text" :doubtful="doubtful"
    /></SpokenText>
    <AppButton variant="ghost" size="small" :icon="Pencil" label="Correct the text" @click="edit" />
  </div>
  <form v-else class="stack tight" tabindex="-1" @submit="save" @focusout="leaveOnBlur">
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
      <CheckField
        class="grow"
        label="Change the prompt too"
        :model-value="withPrompt ?? false"
        @update:model-value="withPrompt = $event"
      />
      <AppButton size="small" @click="close">Cancel</AppButton>
      <AppButton size="small" variant="primary" type="submit" :disabled="!draft.trim()">Save</AppButton>
    </div>
  </form>
</template>

<style scoped>
form {
  outline: none;
}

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
