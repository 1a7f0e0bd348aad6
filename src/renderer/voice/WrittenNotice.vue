<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import type { LeftOut } from '../../common/voice'
import { host } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import NoticeBox from '../components/NoticeBox.vue'
import LeftOutList from './LeftOutList.vue'

defineProps<{ title: string; folder: string; leftOut: LeftOut[] }>()
</script>

<template>
  <NoticeBox tone="good" :title="title">
    <slot />
    <template #actions>
      <AppButton :icon="FolderOpen" @click="host.reveal(folder)">{{
        host.kind === 'desktop' ? 'Show folder' : 'Copy path'
      }}</AppButton>
    </template>
  </NoticeBox>
  <LeftOutList :left-out="leftOut" />
</template>
