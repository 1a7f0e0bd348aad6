<script setup lang="ts">
import { computed, ref } from 'vue'
import { formatDuration } from '../../../common/format'
import { useQuery } from '../../bridge/query'
import { call } from '../../bridge/studio'
import { useAppStore } from '../../shell/app-store'
import AppButton from '../../components/AppButton.vue'
import AppDialog from '../../components/AppDialog.vue'
import { useAttempt } from '../../components/attempt'
import JobProgress from '../../components/JobProgress.vue'
import MessageList from '../../components/MessageList.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import MisreadSensitivity from '../../components/labels/MisreadSensitivity.vue'

const emit = defineEmits<{ close: [] }>()
const app = useAppStore()
const { data: speakers } = useQuery(['takes', 'language'], () => call('labels.speakers'))
const { attempt, failure } = useAttempt()
const problems = ref<string[]>()
const isAligning = computed(() => app.jobOf('labels.retrain') !== undefined)

async function retrain(): Promise<void> {
  problems.value = undefined
  problems.value = await call('labels.retrain')
}
</script>

<template>
  <AppDialog title="Misreads and labels" @close="emit('close')" @submit="emit('close')">
    <p>
      Each take is compared with its text. The check hears wrong sentences and slips of a few words. It often
      misses one short word, and does not judge pronunciation.
    </p>
    <MisreadSensitivity />
    <section v-if="speakers?.length" class="stack tight">
      <h3>What it has learned</h3>
      <dl class="small">
        <template v-for="{ name, trainedSeconds } in speakers" :key="name">
          <dt class="truncate">{{ name }}</dt>
          <dd class="muted">
            {{ trainedSeconds ? `From ${formatDuration(trainedSeconds)} of speech` : 'Nothing yet' }}
          </dd>
        </template>
      </dl>
      <p class="small muted">
        It learns by itself as takes add up. Boundaries that you have corrected are kept.
      </p>
      <JobProgress command="labels.retrain" />
      <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
      <MessageList v-if="problems?.length" label="Takes that could not be aligned" :messages="problems" />
      <NoticeBox v-else-if="problems" tone="good">Every take is aligned again.</NoticeBox>
    </section>
    <template #actions>
      <AppButton v-if="speakers?.length" :disabled="isAligning" @click="attempt(retrain)"
        >Train and align again</AppButton
      >
      <AppButton variant="primary" type="submit">Done</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: minmax(0, max-content) auto;
  gap: var(--space-1) var(--space-4);
}
</style>
