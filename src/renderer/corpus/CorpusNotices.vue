<script setup lang="ts">
import { computed } from 'vue'
import { describeImport } from '../../common/contracts/corpus'
import { countOf } from '../../common/format'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import JobProgress from '../components/JobProgress.vue'
import MessageList from '../components/MessageList.vue'
import NoticeBox from '../components/NoticeBox.vue'
import { useAppStore } from '../shell/app-store'
import { useCorpusStore } from './corpus-store'

const store = useCorpusStore()
const app = useAppStore()
const jobs = ['corpus.addFiles', 'corpus.addText', 'corpus.removeSource', 'corpus.update'] as const

const title = computed(() => {
  const { report } = store
  if (!report) return ''
  const { refused, added, duplicates } = report
  const done = added + duplicates > 0 ? describeImport(report) : ''
  const notDone = refused.length > 0 ? `${countOf(refused.length, 'file')} could not be read.` : ''
  return `${done} ${notDone}`.trim()
})
const messages = computed(() => [
  ...(store.report?.refused.map(({ message }) => message) ?? []),
  ...(store.report?.warnings ?? [])
])
</script>

<template>
  <JobProgress v-for="command in jobs" :key="command" :command="command" />
  <NoticeBox
    v-if="store.report"
    :tone="store.report.refused.length > 0 ? 'error' : 'warning'"
    :title="title"
    closable
    @close="store.report = undefined"
  >
    <MessageList compact label="Messages of the import" :messages="messages" />
  </NoticeBox>
  <NoticeBox v-if="store.summary?.outdated && app.jobs.length === 0">
    Pronunciations have changed, and some sentences do not follow them yet.
    <template #actions
      ><AppButton size="small" @click="call('corpus.update')">Update now</AppButton></template
    >
  </NoticeBox>
</template>
