<script setup lang="ts">
import { ref } from 'vue'
import { countOf } from '../../common/format'
import type { SpeakerId } from '../../common/contracts/ids'
import { call } from '../bridge/studio'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import { useReviewEdits } from './edit-store'
import { useReviewList } from './list-store'
import { useShownTake } from './take-store'

const list = useReviewList()
const takes = useReviewEdits().targets
const present = useShownTake().take?.speaker
/** Undefined stands for a new speaker. */
const speaker = ref<SpeakerId | undefined>(list.speakers?.find(({ id }) => id !== present)?.id)
const newName = ref('')

async function move(): Promise<void> {
  speaker.value ??= (await call('speakers.add', { name: newName.value })).id
  await call('takes.move', { takes, speaker: speaker.value })
}
</script>

<template>
  <FormDialog :title="`Move ${countOf(takes.length, 'take')} to another speaker`" action="Move" :run="move">
    <FormField label="Speaker" hint="Notes, trims and labels go with the takes.">
      <select v-model="speaker">
        <option v-for="{ id, name } in list.speakers" :key="id" :value="id">{{ name }}</option>
        <option :value="undefined">A new speaker…</option>
      </select>
    </FormField>
    <FormField v-if="speaker === undefined" label="Name">
      <input v-model="newName" required maxlength="100" dir="auto" />
    </FormField>
  </FormDialog>
</template>
