<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import { computed } from 'vue'
import { countOf, formatCount } from '../../common/format'
import { host } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import NoticeBox from '../components/NoticeBox.vue'

/** How a conversion or an export ended. The slot takes further buttons. */
const { failures, warnings } = defineProps<{
  title: string
  details: string[]
  folder: string
  failures: string[]
  warnings: string[]
}>()

const maxShown = 200
const remarks = computed(() => [...failures, ...warnings])
const remarksTitle = computed(() =>
  [
    failures.length && `${countOf(failures.length, 'file')} failed`,
    warnings.length && countOf(warnings.length, 'note')
  ]
    .filter(Boolean)
    .join(', ')
)
</script>

<template>
  <NoticeBox :tone="failures.length > 0 ? 'warning' : 'good'" :title="title">
    <p v-if="details.length > 0" class="small">{{ details.join(' · ') }}</p>
    <details v-if="remarks.length > 0" class="small" :open="failures.length > 0">
      <summary>{{ remarksTitle }}</summary>
      <ul tabindex="0" :aria-label="remarksTitle">
        <li v-for="(remark, index) in remarks.slice(0, maxShown)" :key="index">{{ remark }}</li>
        <li v-if="remarks.length > maxShown">And {{ formatCount(remarks.length - maxShown) }} more.</li>
      </ul>
    </details>
    <template #actions>
      <slot />
      <AppButton :icon="FolderOpen" @click="host.reveal(folder)">
        {{ host.kind === 'desktop' ? 'Show folder' : 'Copy path' }}
      </AppButton>
    </template>
  </NoticeBox>
</template>

<style scoped>
summary {
  width: fit-content;
  cursor: pointer;
}

ul {
  max-height: 80px;
  padding-inline-start: var(--space-4);
  overflow-y: auto;
  overflow-wrap: anywhere;
}
</style>
