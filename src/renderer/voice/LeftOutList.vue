<script setup lang="ts">
import { countOf } from '../../common/format'
import type { LeftOut } from '../../common/voice'
import DisclosureSection from '../components/DisclosureSection.vue'
import MessageList from '../components/MessageList.vue'

defineProps<{ leftOut: LeftOut[] }>()
</script>

<template>
  <DisclosureSection
    v-if="leftOut.length > 0"
    :title="`${countOf(leftOut.length, 'take')} left out`"
    :open="leftOut.length <= 3"
  >
    <MessageList
      label="Takes left out"
      :messages="leftOut.map(({ prompt, speaker, reason }) => `${prompt} by ${speaker}: ${reason}`)"
    />
  </DisclosureSection>
</template>
