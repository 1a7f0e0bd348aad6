<script setup lang="ts">
import { ListChecks } from '@lucide/vue'
import { computed } from 'vue'
import type { ExportOptions } from '../../common/contracts/export'
import { countOf, formatCount } from '../../common/format'
import type { ResultOf } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import NoticeBox from '../components/NoticeBox.vue'
import SpokenText from '../components/SpokenText.vue'
import { useReviewList } from '../review/list-store'
import { router } from '../shell/router'

/** The best takes whose audio does not say their text, and the way to them. */
const { wrong, options } = defineProps<{
  wrong: ResultOf<'export.outline'>['wrong']
  options: ExportOptions
}>()

const title = computed(() => {
  const isOne = wrong.count === 1
  const fate =
    options.skipWrong || options.skipFlagged ? `and ${isOne ? 'is' : 'are'} left out` : 'but will be exported'
  return `${countOf(wrong.count, 'take')} ${isOne ? 'does not say its' : 'do not say their'} text, ${fate}`
})

async function review(): Promise<void> {
  const list = useReviewList()
  list.clearFilters()
  list.change({ view: 'best', flag: 'misread', speaker: options.speaker, script: options.script })
  await router.push('/review')
}
</script>

<template>
  <NoticeBox v-if="wrong.count > 0" tone="warning" :title="title">
    <ul class="bare-list small" aria-label="Takes that do not say their text">
      <li v-for="({ id, promptName, text, heard }, index) in wrong.some" :key="id">
        <bdi class="name muted truncate">{{ promptName }}</bdi>
        <SpokenText class="truncate" :text="text" />
        <span v-if="heard" class="muted truncate"
          >heard as “<bdi>{{ heard }}</bdi
          >”</span
        >
        <span v-if="index === wrong.some.length - 1 && wrong.count > wrong.some.length" class="name muted">
          and {{ formatCount(wrong.count - wrong.some.length) }} more
        </span>
      </li>
    </ul>
    <template #actions>
      <AppButton :icon="ListChecks" @click="review">Show in Review</AppButton>
    </template>
  </NoticeBox>
</template>

<style scoped>
li {
  display: flex;
  gap: var(--space-2);
}

.name {
  flex: none;
  max-width: 30%;
}
</style>
