<script setup lang="ts">
import type { ModelOffer } from '../../../common/contracts/models'
import { formatBytes } from '../../../common/format'

defineProps<{ offer: ModelOffer }>()
const hostOf = (address: string): string => address.replace(/^\w+:\/\/|\/.*/g, '')
</script>

<template>
  <p class="small muted">
    {{ offer.title }}: {{ formatBytes(offer.bytes) }} from {{ hostOf(offer.source) }}, licence
    {{ offer.licence }}. It runs on this computer, and your recordings stay here.
  </p>
  <p v-if="offer.warning" class="small">{{ offer.warning }}</p>
</template>
