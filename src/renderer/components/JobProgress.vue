<script setup lang="ts">
import { computed } from 'vue'
import { shareDone } from '../../common/contracts/events'
import { formatShare } from '../../common/format'
import { call, type CommandName } from '../bridge/studio'
import { useAppStore } from '../shell/app-store'
import AppButton from './AppButton.vue'
import ProgressMeter from './ProgressMeter.vue'

/** The progress of a command's job, with Cancel. Shows nothing while that command is not running. */
const { command } = defineProps<{ command: CommandName }>()
const app = useAppStore()
const job = computed(() => app.jobOf(command))
const share = computed(() => job.value && shareDone(job.value))
</script>

<template>
  <div v-if="job" class="job panel">
    <div class="grow words">
      <div class="line">
        <strong>{{ job.title }}</strong>
        <span class="muted small truncate grow">{{ job.progress?.detail }}</span>
        <span v-if="share !== undefined" class="muted small">{{ formatShare(share) }}</span>
      </div>
      <ProgressMeter :label="job.title" :share="share" />
    </div>
    <AppButton @click="call('jobs.cancel', { id: job.id })">Cancel</AppButton>
  </div>
</template>

<style scoped>
.job {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-4);
  padding: var(--space-3) var(--space-4);
}

.line {
  display: flex;
  align-items: baseline;
  gap: var(--space-2);
  margin-bottom: 6px;
}
</style>
