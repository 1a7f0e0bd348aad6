<script setup lang="ts">
import { Check, TriangleAlert } from '@lucide/vue'
import { formatShare } from '../../common/format'
import type { Problem, Source } from '../../common/contracts/language'
import StatusBadge from '../components/StatusBadge.vue'
import { problemNames, sourceNames } from './wording'

/** Where a pronunciation came from, or what is wrong with it. */
defineProps<{ source?: Source; problem?: Problem; certainty?: number }>()
</script>

<template>
  <StatusBadge v-if="problem" tone="warning" :icon="TriangleAlert">{{ problemNames[problem] }}</StatusBadge>
  <StatusBadge v-else-if="source === 'confirmed'" tone="good" :icon="Check">{{
    sourceNames[source]
  }}</StatusBadge>
  <StatusBadge v-else-if="source" :tone="source === 'lexicon' ? 'info' : 'neutral'">
    {{ sourceNames[source]
    }}{{ certainty === undefined ? '' : `, ${formatShare(Math.min(certainty, 0.99))} sure` }}
  </StatusBadge>
</template>
