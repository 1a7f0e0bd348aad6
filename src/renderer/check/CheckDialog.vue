<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, shallowRef } from 'vue'
import { afterRestoring, corpusDamaged, describeVerified, withoutBackup } from '../../common/contracts/check'
import { countOf } from '../../common/format'
import { call, type ResultOf } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { useAttempt } from '../components/attempt'
import { formatTime } from '../components/dates'
import JobProgress from '../components/JobProgress.vue'
import MessageList from '../components/MessageList.vue'
import NoticeBox from '../components/NoticeBox.vue'
import ProgressMeter from '../components/ProgressMeter.vue'
import { useActionStore } from '../shell/actions'
import { useAppStore } from '../shell/app-store'
import { useProjectStore } from '../shell/project-store'

const emit = defineEmits<{ close: [] }>()
const app = useAppStore()
const folder = useActionStore().damagedFolder ?? useProjectStore().project!.folder

const diagnosis = shallowRef<ResultOf<'check.databases'>>()
const report = shallowRef<ResultOf<'check.takes'>>()
const hasRestored = ref(false)
const { attempt, isBusy, failure } = useAttempt()

const isDamaged = computed(() => !hasRestored.value && !!diagnosis.value?.damage)
const isCorpusDamaged = computed(() => !hasRestored.value && !!diagnosis.value?.corpusDamage)
const spoilt = computed(() => report.value?.problems.flatMap(({ take }) => take ?? []) ?? [])

async function check(): Promise<void> {
  diagnosis.value = await call('check.databases', { folder })
  if (isDamaged.value) return
  if (folder !== useProjectStore().project?.folder) await call('project.open', { folder })
  report.value = await call('check.takes')
}

async function restore(): Promise<void> {
  diagnosis.value = await call('check.restore', { folder })
  hasRestored.value = true
  report.value = await call('check.takes')
}

async function takeIn(): Promise<void> {
  report.value = await call('check.takeIn')
}

async function trashSpoilt(): Promise<void> {
  await call('takes.trash', { takes: spoilt.value })
  emit('close')
}

onMounted(() => attempt(check))
onBeforeUnmount(() => {
  // After a restore the work goes on unseen, since it brings takes back.
  const job = app.jobOf('check.takes')
  if (job && !hasRestored.value) void call('jobs.cancel', { id: job.id })
})
</script>

<template>
  <AppDialog title="Check project" :width-px="560" @close="emit('close')">
    <JobProgress command="check.takes" />
    <JobProgress command="check.takeIn" />
    <ProgressMeter
      v-if="isBusy && !app.jobOf('check.takes') && !app.jobOf('check.takeIn')"
      label="Reading the database"
    />

    <template v-if="isDamaged && diagnosis">
      <NoticeBox tone="error" title="The project’s database is damaged"
        >The audio of the takes is kept apart from it, and is not affected.</NoticeBox
      >
      <p v-if="diagnosis.backup">
        You can go back to the automatic backup of <strong>{{ formatTime(diagnosis.backup.madeAt) }}</strong>.
        {{ afterRestoring }}
      </p>
      <p v-else>It has no sound backup. {{ withoutBackup }}</p>
      <p class="muted small">What was found: {{ diagnosis.damage }}.</p>
    </template>
    <NoticeBox v-else-if="isCorpusDamaged" tone="error">{{ corpusDamaged }}</NoticeBox>

    <template v-if="report">
      <p v-if="hasRestored && diagnosis?.backup">
        Restored the backup of {{ formatTime(diagnosis.backup.madeAt) }}. The damaged database is kept in the
        project’s “backups” folder.
      </p>
      <p v-if="hasRestored && diagnosis?.corpusDamage">The damaged corpus was emptied. Add its text again.</p>
      <NoticeBox
        :tone="report.problems.length > 0 ? 'error' : 'good'"
        :title="
          report.problems.length > 0
            ? `Found ${countOf(report.problems.length, 'problem')}`
            : 'Every take is whole'
        "
        >{{ describeVerified(report) }}</NoticeBox
      >
      <MessageList
        v-if="report.problems.length + report.notes.length > 0"
        label="What the check found"
        :messages="[...report.problems.map(({ message }) => message), ...report.notes]"
      />
    </template>
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <p v-else-if="diagnosis && !isBusy && !isDamaged && !report">
      The check was cancelled before it had read every take.
    </p>

    <template #actions>
      <AppButton v-if="spoilt.length > 0" @click="trashSpoilt"
        >Move {{ countOf(spoilt.length, 'take') }} to the trash</AppButton
      >
      <AppButton @click="emit('close')">Close</AppButton>
      <AppButton v-if="report?.unlisted" variant="primary" :busy="isBusy" @click="attempt(takeIn)"
        >Take in {{ countOf(report.unlisted, 'take') }}</AppButton
      >
      <AppButton
        v-if="isDamaged ? diagnosis?.backup : isCorpusDamaged"
        variant="primary"
        :busy="isBusy"
        @click="attempt(restore)"
      >
        {{ isDamaged ? 'Restore the backup' : 'Empty the corpus' }}
      </AppButton>
    </template>
  </AppDialog>
</template>
