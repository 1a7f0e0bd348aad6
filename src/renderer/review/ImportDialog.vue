<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf } from '../../common/format'
import { fileNameOf } from '../bridge/paths'
import FormDialog from '../components/FormDialog.vue'
import FormField from '../components/FormField.vue'
import { chosenSpeaker, useSpeakerChoice } from '../record/chosen-speaker'
import { useTakeImport } from './import-store'
import { useReviewList } from './list-store'

const { paths } = defineProps<{ paths: string[] }>()
const imports = useTakeImport()
const list = useReviewList()

/** The one that the list is filtered by, or else the one that Record and the rail show. */
const likelySpeaker = chosenSpeaker(list.speakers, list.query.speaker ?? useSpeakerChoice().value)
/** The choices that are no speaker's name. */
const asListed = 0
const someoneNew = 1
const speaker = ref<string | number>(
  list.speakers?.length === 1 ? asListed : (likelySpeaker?.name ?? asListed)
)
const newName = ref('')
const script = ref<string>()
const what = computed(() => (paths.length === 1 ? fileNameOf(paths[0]) : countOf(paths.length, 'file')))

function submit(): Promise<void> {
  const choice = speaker.value === someoneNew ? newName.value : speaker.value
  return imports.importOffered({
    speaker: typeof choice === 'string' ? choice : undefined,
    script: script.value
  })
}
</script>

<template>
  <FormDialog title="Import recordings" action="Import" :run="submit" @close="imports.offered = undefined">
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
  </FormDialog>
</template>

<style scoped>
.what {
  overflow-wrap: anywhere;
}
</style>
