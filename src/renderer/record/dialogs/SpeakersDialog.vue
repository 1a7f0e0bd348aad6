<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue'
import { ref } from 'vue'
import type { Speaker } from '../../../common/contracts/takes'
import { call } from '../../bridge/studio'
import AppButton from '../../components/AppButton.vue'
import AppDialog from '../../components/AppDialog.vue'
import { useAttempt } from '../../components/attempt'
import NoticeBox from '../../components/NoticeBox.vue'
import { usePromptStore } from '../prompt-store'

const emit = defineEmits<{ close: [] }>()
const prompts = usePromptStore()
const newName = ref('')
const { attempt, failure } = useAttempt()

function add(): Promise<void> {
  return attempt(async () => {
    prompts.speakerChoice = (await call('speakers.add', { name: newName.value })).id
    newName.value = ''
  })
}

async function rename({ id, name }: Speaker, field: HTMLInputElement): Promise<void> {
  await attempt(() => call('speakers.rename', { speaker: id, name: field.value }))
  if (failure.value) field.value = name
}

/** A name that was typed but not yet added is meant too. */
async function finish(): Promise<void> {
  if (newName.value.trim() !== '') await add()
  if (newName.value.trim() === '') emit('close')
}
</script>

<template>
  <AppDialog title="Who is speaking?" @close="emit('close')" @submit="finish">
    <p class="muted">Each speaker has their own takes, progress and pace. Type over a name to change it.</p>
    <div v-for="speaker in prompts.speakers" :key="speaker.id" class="row">
      <input
        type="radio"
        name="speaker"
        :checked="speaker.id === prompts.speakerId"
        :aria-label="`Record ${speaker.name}`"
        @change="prompts.speakerChoice = speaker.id"
      />
      <input
        class="grow"
        dir="auto"
        :value="speaker.name"
        :aria-label="`Name of ${speaker.name}`"
        @change="rename(speaker, $event.target as HTMLInputElement)"
      />
      <AppButton
        variant="ghost"
        :icon="Trash2"
        :label="`Remove ${speaker.name}`"
        :disabled="prompts.speakers?.length === 1"
        @click="attempt(() => call('speakers.remove', { speaker: speaker.id }))"
      />
    </div>
    <div class="row">
      <input
        v-model="newName"
        class="grow"
        dir="auto"
        aria-label="New speaker’s name"
        placeholder="New speaker’s name"
      />
      <AppButton :icon="Plus" :disabled="newName.trim() === ''" @click="add">Add speaker</AppButton>
    </div>
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <template #actions><AppButton type="submit" variant="primary">Done</AppButton></template>
  </AppDialog>
</template>
