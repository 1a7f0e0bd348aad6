<script setup lang="ts">
import { computed } from 'vue'
import { countOf } from '../../common/format'
import MessageList from '../components/MessageList.vue'
import NoticeBox from '../components/NoticeBox.vue'
import RevealButton from '../components/RevealButton.vue'

/** How a conversion or an export ended. The slot takes further buttons. */
const { failures, warnings } = defineProps<{
  title: string
  details: string[]
  folder: string
  failures: string[]
  warnings: string[]
}>()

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
      <MessageList compact :label="remarksTitle" :messages="remarks" />
    </details>
    <template #actions>
      <slot />
      <RevealButton :path="folder" />
    </template>
  </NoticeBox>
</template>

<style scoped>
summary {
  width: fit-content;
  cursor: pointer;
}
</style>
