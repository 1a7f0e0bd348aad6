<script setup lang="ts">
import { describeImport } from '../../common/contracts/take-import'
import type { ResultOf } from '../bridge/studio'
import MessageList from '../components/MessageList.vue'
import NoticeBox from '../components/NoticeBox.vue'

defineProps<{ result: ResultOf<'takes.import'> }>()
const emit = defineEmits<{ close: [] }>()
</script>

<template>
  <NoticeBox tone="warning" :title="describeImport(result).join(' ')" closable @close="emit('close')">
    <MessageList compact label="Messages of the import" :messages="[...result.refused, ...result.warnings]" />
  </NoticeBox>
</template>
