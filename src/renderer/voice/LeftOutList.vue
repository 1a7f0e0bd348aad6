<script setup lang="ts">
import { countOf } from '../../common/format'
import type { LeftOut } from '../../common/contracts/voice'
import DisclosureSection from '../components/DisclosureSection.vue'
import MessageList from '../components/MessageList.vue'
import { useVoiceStore } from './voice-store'

defineProps<{ leftOut: LeftOut[] }>()
const store = useVoiceStore()

function describe({ prompt, speaker, reason }: LeftOut): string {
  return store.recorded.length > 1 ? `${prompt} by ${speaker}: ${reason}` : `${prompt}: ${reason}`
}
</script>

<template>
  <DisclosureSection
    v-if="leftOut.length > 0"
    :title="`${countOf(leftOut.length, 'take')} left out`"
    :open="leftOut.length <= 3"
  >
    <MessageList label="Takes left out" :messages="leftOut.map(describe)" />
  </DisclosureSection>
</template>
