<script setup lang="ts">
import type { Take } from '../../common/contracts/takes'
import { formatMeasure, measureInfo } from './measures'

defineProps<{ take: Take }>()
</script>

<template>
  <dl v-if="take.measures">
    <div v-for="({ label }, measure) in measureInfo" :key="measure">
      <dt class="muted">{{ label }}</dt>
      <dd class="small">{{ formatMeasure(measure, take.measures[measure]) }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: var(--space-2) var(--space-3);
  max-width: 720px;
}

dt {
  font-size: var(--text-xs);
}
</style>
