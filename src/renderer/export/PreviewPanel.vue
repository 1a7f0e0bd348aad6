<script setup lang="ts">
import { computed, ref, useId, useTemplateRef, watch } from 'vue'
import type { Preview } from '../../common/contracts/conversion'
import { formatDuration } from '../../common/format'
import { useQuery } from '../bridge/query'
import { settle } from '../components/attempt'
import { listStep, within } from '../components/list-steps'
import NoticeBox from '../components/NoticeBox.vue'
import VirtualList from '../components/VirtualList.vue'
import SoundWave from './SoundWave.vue'

/** A list of recordings, and the chosen one before and after. It loads again when anything that `load` reads changes. */
const { count, label, load } = defineProps<{
  count: number
  label: string
  load: (index: number) => Promise<Preview>
}>()
defineSlots<{ default(row: { index: number }): unknown }>()

const id = useId()
const list = useTemplateRef('list')
const before = useTemplateRef('before')
const after = useTemplateRef('after')
const wanted = ref(0)
const chosen = computed(() => within(wanted.value, count))

const { data, isLoading } = useQuery(
  [],
  () => settle(load(chosen.value)),
  () => count > 0
)
const preview = computed(() => data.value?.value)

/** Both waves share one time line, so that what is trimmed shows as the overhang of the first. */
const places = computed(() => {
  if (!preview.value) return { before: { left: 0, width: 1 }, after: { left: 0, width: 1 } }
  const { before, after, offsetSeconds } = preview.value
  const start = Math.min(0, offsetSeconds)
  const length = Math.max(before.heardSeconds, offsetSeconds + after.heardSeconds) - start
  return {
    before: { left: -start / length, width: before.heardSeconds / length },
    after: { left: (offsetSeconds - start) / length, width: after.heardSeconds / length }
  }
})

function onKey(event: KeyboardEvent): void {
  const step = listStep(event.key)
  if (step === undefined) return
  event.preventDefault()
  wanted.value = within(chosen.value + step, count)
}

watch(chosen, (index) => list.value?.scrollToIndex(index))
</script>

<template>
  <section class="panel preview" aria-label="Before and after">
    <div class="waves stack" :aria-busy="isLoading">
      <NoticeBox v-if="data?.failure" tone="error">{{ data.failure }}</NoticeBox>
      <template v-else-if="count > 0">
        <SoundWave
          ref="before"
          title="Before"
          :sound="preview?.before"
          v-bind="places.before"
          @play="after?.pause()"
        />
        <SoundWave
          ref="after"
          title="After"
          is-result
          :sound="preview?.after"
          v-bind="places.after"
          @play="before?.pause()"
        />
        <p v-if="preview && preview.before.seconds > preview.before.heardSeconds" class="muted small">
          This is the first {{ formatDuration(preview.before.heardSeconds) }}.
        </p>
        <p v-for="warning in preview?.warnings" :key="warning" class="muted small">{{ warning }}</p>
      </template>
      <p v-else class="muted">These choices leave nothing to hear.</p>
    </div>
    <VirtualList
      v-if="count > 0"
      ref="list"
      class="list"
      role="listbox"
      :label="label"
      :count="count"
      :row-height-px="32"
      :aria-activedescendant="`${id}-${chosen}`"
      @keydown="onKey"
    >
      <template #default="{ index }">
        <div
          :id="`${id}-${index}`"
          role="option"
          :aria-selected="index === chosen"
          :aria-posinset="index + 1"
          :aria-setsize="count"
          @click="wanted = index"
        >
          <slot :index="index" />
        </div>
      </template>
    </VirtualList>
  </section>
</template>

<style scoped>
.preview {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.waves {
  padding: var(--space-3) var(--space-4) var(--space-4);
  transition: opacity 0.1s;
}

.waves[aria-busy='true'] :deep(.line) {
  opacity: 0.5;
  transition: opacity 0.1s 0.3s;
}

.list {
  flex: 1 1 0;
  min-height: 64px;
  border-top: 1px solid var(--line);
}

[role='option'] {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  height: 100%;
  padding: 0 var(--space-4);
  cursor: pointer;
}
</style>
