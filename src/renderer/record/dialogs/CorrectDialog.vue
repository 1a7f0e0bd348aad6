<script setup lang="ts">
import { computed, ref } from 'vue'
import { directionOf } from '../../../common/direction'
import { maxPromptLength } from '../../../common/script'
import { call } from '../../bridge/studio'
import AppButton from '../../components/AppButton.vue'
import AppDialog from '../../components/AppDialog.vue'
import { useAttempt } from '../../components/attempt'
import CheckField from '../../components/CheckField.vue'
import FormField from '../../components/FormField.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import { useProjectStore } from '../../shell/project-store'
import { usePromptStore } from '../prompt-store'
import { useTakeStore } from '../take-store'

const emit = defineEmits<{ close: [] }>()
const project = useProjectStore()
const current = usePromptStore().current!
const shown = useTakeStore().shown

/** After the booth has moved on by itself, the take on show is another prompt's, and only a misread one is meant. */
const take = shown && (shown.prompt === current.id || shown.flags.includes('misread')) ? shown : undefined
const text = ref(take?.text ?? current.text)
const isWhatWasSaid = ref(true)
const { attempt, failure } = useAttempt()
const direction = computed(() => directionOf(text.value))

function save(): Promise<void> {
  return attempt(async () => {
    if (take && isWhatWasSaid.value) await call('takes.correctText', { take: take.id, text: text.value })
    else await call('script.setText', { prompt: take?.prompt ?? current.id, text: text.value })
    emit('close')
  })
}
</script>

<template>
  <AppDialog
    :title="`Correct the text of ${take?.promptName ?? current.name}`"
    :width-px="600"
    @close="emit('close')"
    @submit="save"
  >
    <FormField label="Text">
      <textarea
        v-model="text"
        rows="3"
        required
        :maxlength="maxPromptLength"
        :lang="project.language"
        :dir="direction"
        @keydown.enter="$event.isComposing || ($event.preventDefault(), save())"
      />
    </FormField>
    <CheckField
      v-if="take"
      v-model="isWhatWasSaid"
      :label="`This is what was said in take ${take.number}`"
      hint="Otherwise the take keeps its old text, and the new one is for takes to come."
    />
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary">Save</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
textarea {
  font-size: var(--text-lg);
}
</style>
