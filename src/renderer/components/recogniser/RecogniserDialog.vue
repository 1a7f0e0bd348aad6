<script setup lang="ts">
import { Download, FolderInput, Trash2 } from '@lucide/vue'
import { formatBytes } from '../../../common/format'
import AppButton from '../AppButton.vue'
import AppDialog from '../AppDialog.vue'
import JobProgress from '../JobProgress.vue'
import NoticeBox from '../NoticeBox.vue'
import StatusBadge from '../StatusBadge.vue'
import OfferTerms from './OfferTerms.vue'
import { useRecogniser } from './recogniser-store'

const emit = defineEmits<{ close: [] }>()
const recogniser = useRecogniser()
recogniser.reload()
</script>

<template>
  <AppDialog title="Recogniser" :width-px="560" @close="emit('close')" @submit="emit('close')">
    <p>
      With a speech recogniser the misread check catches more wrong words, and shows what was said. One that
      is installed serves all your projects.
    </p>
    <ul
      v-if="recogniser.status?.installed.length"
      class="bare-list models"
      aria-label="Installed recognisers"
    >
      <li v-for="{ name, bytes, language, problem } in recogniser.status.installed" :key="name">
        <div class="row">
          <strong class="truncate">{{ name }}</strong>
          <span class="small muted grow facts"
            >{{ formatBytes(bytes) }}{{ language ? `, for ${language} only` : '' }}</span
          >
          <StatusBadge v-if="problem" tone="error">Cannot be used</StatusBadge>
          <StatusBadge v-else-if="name === recogniser.status.inUse" tone="good">In use</StatusBadge>
          <AppButton
            variant="ghost"
            size="small"
            :icon="Trash2"
            :label="`Remove ${name}`"
            :disabled="recogniser.isBusy"
            @click="recogniser.remove(name)"
          />
        </div>
        <p v-if="problem" class="small muted">{{ problem }}</p>
      </li>
    </ul>
    <section v-if="recogniser.lacksOffer" class="stack tight">
      <h3>For this project’s language</h3>
      <OfferTerms :offer="recogniser.status!.offer" />
      <div v-if="!recogniser.isBusy" class="row">
        <AppButton :icon="Download" @click="recogniser.download">Download</AppButton>
      </div>
    </section>
    <JobProgress command="models.get" />
    <JobProgress command="models.add" />
    <NoticeBox v-if="recogniser.failure" tone="error">{{ recogniser.failure }}</NoticeBox>
    <template #actions>
      <AppButton :icon="FolderInput" :disabled="recogniser.isBusy" @click="recogniser.addFolder"
        >Add from a folder…</AppButton
      >
      <AppButton variant="primary" type="submit">Done</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.models {
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.models li {
  padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
  overflow-wrap: anywhere;
}

.models li + li {
  border-top: 1px solid var(--line);
}

.facts {
  min-width: max-content;
}
</style>
