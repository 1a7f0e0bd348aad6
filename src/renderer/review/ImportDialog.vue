<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf } from '../../common/format'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import FormField from '../components/FormField.vue'
import { useReviewList } from './list-store'

const { paths } = defineProps<{ paths: string[] }>()
const emit = defineEmits<{ import: [names: { speaker?: string; script?: string }]; close: [] }>()
const list = useReviewList()

const likelySpeaker = list.speakers?.find(({ id }) => id === list.query.speaker) ?? list.speakers?.[0]
/** A speaker's name, or one of the two other choices. */
const speaker = ref<string | 0 | 1>(list.speakers?.length === 1 ? 0 : (likelySpeaker?.name ?? 0))
const [asListed, someoneNew] = [0, 1]
const newName = ref('')
const script = ref<string>()
const what = computed(() =>
  paths.length === 1 ? paths[0].split(/[\\/]/).at(-1) : countOf(paths.length, 'file')
)

function submit(): void {
  const name = speaker.value === someoneNew ? newName.value : speaker.value || undefined
  emit('import', { speaker: name as string | undefined, script: script.value })
}
</script>

<template>
  <AppDialog title="Import recordings" @close="emit('close')" @submit="submit">
    <p class="what">
      <strong
        ><bdi>{{ what }}</bdi></strong
      >
      is copied into the project, and each take is checked. The originals are not changed.
    </p>
    <FormField
      label="Speaker"
      :hint="
        speaker === asListed ? 'Transcripts that name their speakers add them to the project.' : undefined
      "
    >
      <select v-model="speaker">
        <option v-if="list.speakers?.length === 1" :value="asListed">
          {{ list.speakers[0].name }}
        </option>
        <template v-else>
          <option v-for="{ id, name } in list.speakers" :key="id" :value="name">{{ name }}</option>
          <option :value="asListed">As the transcripts say</option>
        </template>
        <option :value="someoneNew">A new speaker…</option>
      </select>
    </FormField>
    <FormField v-if="speaker === someoneNew" label="Name">
      <input v-model="newName" required maxlength="100" dir="auto" />
    </FormField>
    <FormField
      v-if="list.scripts?.length"
      label="Script"
      hint="Files named after prompts go to those prompts. A folder that brings new prompts makes a new script."
    >
      <select v-model="script">
        <option :value="undefined">Find it automatically</option>
        <option v-for="{ id, name } in list.scripts" :key="id" :value="name">{{ name }}</option>
      </select>
    </FormField>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" type="submit">Import</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.what {
  overflow-wrap: anywhere;
}
</style>
