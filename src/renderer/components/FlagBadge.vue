<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { type Flag, flagInfo } from '../../common/contracts/flags'
import StatusBadge from './StatusBadge.vue'

/** `faults` are those of the flag's take. Without them it has the flag's usual severity. */
const { flag, faults } = defineProps<{ flag: Flag; faults?: Flag[] }>()
const isFault = computed(() => faults?.includes(flag) ?? flagInfo[flag].fault)
</script>

<template>
  <StatusBadge
    :tone="isFault ? 'warning' : 'neutral'"
    :icon="isFault ? TriangleAlert : Info"
    :title="flagInfo[flag].meaning"
    >{{ flagInfo[flag].label }}</StatusBadge
  >
</template>
