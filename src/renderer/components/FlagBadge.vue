<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue'
import { type Flag, flagInfo } from '../../common/contracts/flags'
import StatusBadge from './StatusBadge.vue'

defineProps<{ flag: Flag }>()
</script>

<template>
  <StatusBadge
    :tone="flagInfo[flag].fault ? 'warning' : 'neutral'"
    :icon="flagInfo[flag].fault ? TriangleAlert : Info"
    :title="flagInfo[flag].meaning"
    >{{ flagInfo[flag].label }}</StatusBadge
  >
</template>
