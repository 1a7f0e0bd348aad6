<script setup lang="ts">
import type { LeftOut } from '../../common/contracts/voice'
import NoticeBox from '../components/NoticeBox.vue'
import RevealButton from '../components/RevealButton.vue'
import LeftOutList from './LeftOutList.vue'

defineProps<{ title: string; folder: string; leftOut: LeftOut[] }>()
</script>

<template>
  <NoticeBox tone="good" :title="title">
    <slot />
    <template #actions>
      <RevealButton :path="folder" />
    </template>
  </NoticeBox>
  <LeftOutList :left-out="leftOut" />
</template>
