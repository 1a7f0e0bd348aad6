<script setup lang="ts">
import { onMounted, useTemplateRef, watch } from 'vue'
import VirtualList from '../components/VirtualList.vue'
import { useReviewList } from './list-store'
import TakeRow from './TakeRow.vue'

const list = useReviewList()
const scroller = useTemplateRef('scroller')

function choose(event: MouseEvent, index: number): void {
  if (event.ctrlKey || event.metaKey) list.toggle(list.ids[index])
  else list.moveTo(index, event.shiftKey)
}

const showCursor = (): void => scroller.value?.scrollToIndex(Math.max(0, list.cursorIndex))
watch([() => list.cursorIndex, () => list.query], showCursor, { flush: 'post' })
onMounted(showCursor)

defineExpose({ focus: (): void => scroller.value?.focus() })
</script>

<template>
  <VirtualList
    ref="scroller"
    v-slot="{ index }"
    label="Takes"
    role="listbox"
    aria-multiselectable="true"
    :aria-activedescendant="list.cursor && list.rows?.has(list.cursor) ? `take-${list.cursor}` : undefined"
    :count="list.ids.length"
    :row-height-px="56"
    @range="list.showRange"
  >
    <div
      :id="`take-${list.ids[index]}`"
      role="option"
      :class="['option', { cursor: index === list.cursorIndex }]"
      :aria-selected="list.selection.has(list.ids[index])"
      :aria-posinset="index + 1"
      :aria-setsize="list.ids.length"
      @click="choose($event, index)"
    >
      <TakeRow
        v-if="list.rows?.has(list.ids[index])"
        :take="list.rows.get(list.ids[index])!"
        :sort="list.query.sort"
        :names-speaker="(list.speakers?.length ?? 0) > 1 && !list.query.speaker"
      />
      <span v-else class="visually-hidden">Loading</span>
    </div>
  </VirtualList>
</template>

<style scoped>
.option {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: center;
  gap: 1px;
  padding: 0 var(--space-3);
  border-bottom: 1px solid var(--line);
  cursor: default;
  user-select: none;
}

.option[aria-selected].cursor {
  box-shadow: inset 5px 0 var(--accent-text);
}
</style>
