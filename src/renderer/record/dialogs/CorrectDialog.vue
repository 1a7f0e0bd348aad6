<script setup lang="ts">
import { computed, ref } from 'vue'
import { directionOf } from '../../../common/direction'
import { maxPromptLength } from '../../../common/contracts/script'
import { call } from '../../bridge/studio'
import CheckField from '../../components/CheckField.vue'
import FormDialog from '../../components/FormDialog.vue'
import FormField from '../../components/FormField.vue'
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
/** Undefined until the studio has said what suits this take. */
const withPrompt = ref<boolean>()
if (take) void call('takes.speaksForPrompt', { take: take.id }).then((suits) => (withPrompt.value ??= suits))
const direction = computed(() => directionOf(text.value))

function save(): Promise<unknown> {
  return take && isWhatWasSaid.value
    ? call('takes.correctText', { take: take.id, text: text.value, withPrompt: withPrompt.value })
    : call('script.setText', { prompt: take?.prompt ?? current.id, text: text.value })
}

/** A prompt is one line, so Enter saves it, unless it is confirming a choice in an input method. */
function submitOnEnter(event: KeyboardEvent): void {
  if (event.isComposing) return
  event.preventDefault()
  const { form } = event.target as HTMLTextAreaElement
  form?.requestSubmit()
}
</script>

<template>
  <FormDialog
    :title="`Correct the text of ${take?.promptName ?? current.name}`"
    action="Save"
    :run="save"
    :width-px="600"
    @close="emit('close')"
  >
    <FormField label="Text">
      <textarea
        v-model="text"
        rows="3"
        required
        :maxlength="maxPromptLength"
        :lang="project.language"
        :dir="direction"
        @keydown.enter="submitOnEnter"
      />
    </FormField>
    <CheckField
      v-if="take"
      v-model="isWhatWasSaid"
      :label="`This is what was said in take ${take.number}`"
      hint="Otherwise the take keeps its old text, and the new one is for takes to come."
    />
    <CheckField
      v-if="take && isWhatWasSaid"
      label="Change the prompt too"
      hint="The prompt is what every speaker is shown. Its other takes keep their texts."
      :model-value="withPrompt ?? false"
      @update:model-value="withPrompt = $event"
    />
  </FormDialog>
</template>

<style scoped>
textarea {
  font-size: var(--text-lg);
}
</style>
