<script setup lang="ts">
import { countOf } from '../../common/format'
import type { LeftOut } from '../../common/voice'
import DisclosureSection from '../components/DisclosureSection.vue'
import VirtualList from '../components/VirtualList.vue'

const { leftOut } = defineProps<{ leftOut: LeftOut[] }>()
const rowHeightPx = 28
const mostRows = 7
</script>

<template>
  <DisclosureSection v-if="leftOut.length > 0" :title="`${countOf(leftOut.length, 'take')} left out`" :open="leftOut.length <= 3">
    <VirtualList
      v-slot="{ index }"
      label="Takes left out"
      measured
      :count="leftOut.length"
      :row-height-px="rowHeightPx"
      :style="{ height: `${(Math.min(leftOut.length, mostRows) + 0.5) * rowHeightPx}px` }"
    >
      <p class="small line">
        <strong>{{ leftOut[index].prompt }}</strong> by {{ leftOut[index].speaker }}: <span class="muted">{{ leftOut[index].reason }}</span>
      </p>
    </VirtualList>
  </DisclosureSection>
</template>

<style scoped>
.line {
  padding: var(--space-1) 0;
  overflow-wrap: anywhere;
}
</style>
