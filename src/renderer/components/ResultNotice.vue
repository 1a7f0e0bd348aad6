<script setup lang="ts">
import { computed } from 'vue'
import { countOf } from '../../common/format'
import MessageList from './MessageList.vue'
import NoticeBox from './NoticeBox.vue'
import RevealButton from './RevealButton.vue'

/** How the writing of a folder ended. It is green only if all of it was done as asked, and still stands. */
const {
  failures = [],
  cautions = [],
  warnings = []
} = defineProps<{
  title: string
  /** What was written, as in "The last export". */
  noun: string
  folder: string
  isOutdated: boolean
  /** Nothing was written. */
  isRefused?: boolean
  failures?: string[]
  /** What the user must see. Other warnings are folded away. */
  cautions?: string[]
  warnings?: string[]
}>()

const notes = computed(() => warnings.filter((warning) => !cautions.includes(warning)))
const failed = computed(() => `${countOf(failures.length, 'file')} failed`)
</script>

<template>
  <template v-if="isRefused">
    <NoticeBox v-if="!isOutdated" tone="error" :title="title">
      <MessageList compact label="Why" :messages="failures" />
    </NoticeBox>
  </template>
  <NoticeBox v-else-if="isOutdated" :title="`The last ${noun} may be out of date`">
    <p class="small">The recordings or the settings have changed since.</p>
    <template #actions><RevealButton :path="folder" /></template>
  </NoticeBox>
  <NoticeBox v-else :tone="failures.length + cautions.length > 0 ? 'warning' : 'good'" :title="title">
    <slot />
    <template v-if="failures.length > 0">
      <strong class="small">{{ failed }}</strong>
      <MessageList compact :label="failed" :messages="failures" />
    </template>
    <MessageList v-if="cautions.length > 0" compact label="Warnings" :messages="cautions" />
    <details v-if="notes.length > 0" class="small">
      <summary>{{ countOf(notes.length, 'note') }}</summary>
      <MessageList compact label="Notes" :messages="notes" />
    </details>
    <template #actions>
      <slot name="actions" />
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
