<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, useTemplateRef, watch } from 'vue'

/** A list of any length that draws only the rows in view. It needs a bounded height; the slot gets `index`. */
const {
  count,
  rowHeightPx,
  measured = false,
  role = 'list'
} = defineProps<{
  label: string
  count: number
  /** With `measured`, only an estimate. */
  rowHeightPx: number
  /** Rows take the height of their content. */
  measured?: boolean
  /** In a `listbox`, the slot supplies the `option` elements. */
  role?: 'list' | 'listbox'
}>()
/** `range` tells which rows are drawn, so that they can be fetched a page at a time. */
const emit = defineEmits<{ range: [first: number, last: number] }>()
defineSlots<{ default(row: { index: number }): unknown }>()

const scroller = useTemplateRef('scroller')
const virtualizer = useVirtualizer(
  computed(() => ({
    count,
    getScrollElement: () => scroller.value,
    estimateSize: () => rowHeightPx,
    overscan: 8
  }))
)
const rows = computed(() => virtualizer.value.getVirtualItems().filter(({ index }) => index < count))

function measure(element: unknown): void {
  if (measured) virtualizer.value.measureElement(element as Element | null)
}

watch([() => rows.value[0]?.index ?? 0, () => rows.value.at(-1)?.index ?? 0], ([first, last]) =>
  emit('range', first, last)
)
watch(
  () => rowHeightPx,
  () => virtualizer.value.measure()
)

defineExpose({
  scrollToIndex: (index: number, align: 'auto' | 'center' | 'start' = 'auto'): void =>
    virtualizer.value.scrollToIndex(index, { align }),
  focus: (): void => scroller.value?.focus()
})
</script>

<template>
  <div ref="scroller" class="scroller" :role="role" :aria-label="label" tabindex="0">
    <div class="canvas" role="none" :style="{ height: `${virtualizer.getTotalSize()}px` }">
      <div
        v-for="row in rows"
        :key="row.index"
        :ref="measure"
        class="item"
        :data-index="row.index"
        v-bind="
          role === 'list'
            ? { role: 'listitem', 'aria-posinset': row.index + 1, 'aria-setsize': count }
            : { role: 'none' }
        "
        :style="{ top: `${row.start}px`, height: measured ? undefined : `${rowHeightPx}px` }"
      >
        <slot :index="row.index" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1 1 0;
  min-height: 0;
  overflow: hidden auto;
  outline-offset: -2px;
  isolation: isolate;
}

/* Below the focus ring, which a row with a background would cover. */
.canvas {
  position: relative;
  z-index: -1;
}

.item {
  position: absolute;
  inset-inline: 0;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
}
</style>
