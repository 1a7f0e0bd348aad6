<script setup lang="ts">
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { shareDone } from '../../common/contracts/events'
import ProgressMeter from '../components/ProgressMeter.vue'
import { useAppStore } from './app-store'
import { useJobStore } from './job-store'

const app = useAppStore()
const store = useJobStore()
</script>

<template>
  <AppDialog v-if="store.answer" title="Cancel the work under way?" @close="store.answer?.(false)">
    <p>Leaving this project cancels it. If you wait, Bluethroat goes on as soon as it has finished.</p>
    <div v-for="job in app.jobs" :key="job.id" class="stack tight">
      <strong>{{ job.title }}</strong>
      <ProgressMeter :label="job.title" :share="shareDone(job)" />
    </div>
    <template #actions>
      <AppButton @click="store.answer?.(true)">Cancel it and leave</AppButton>
      <AppButton variant="primary" autofocus @click="store.answer?.(false)">Stay in this project</AppButton>
    </template>
  </AppDialog>
</template>
