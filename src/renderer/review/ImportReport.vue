<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, ref } from 'vue'
import { countOf } from '../../common/format'
import { describeImport } from '../../common/take-import'
import type { ResultOf } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import MessageList from '../components/MessageList.vue'
import NoticeBox from '../components/NoticeBox.vue'

const { result } = defineProps<{ result: ResultOf<'takes.import'> }>()
const emit = defineEmits<{ close: [] }>()
const messages = computed(() => [...result.refused, ...result.warnings])
const showsMessages = ref(false)
</script>

<template>
  <NoticeBox tone="warning">
    {{ describeImport(result).join(' ') }}
    <template v-if="messages.length === 1">{{ messages[0] }}</template>
    <template #actions>
      <AppButton v-if="messages.length > 1" size="small" @click="showsMessages = true"
        >Show {{ countOf(messages.length, 'message') }}</AppButton
      >
      <AppButton variant="ghost" size="small" :icon="X" label="Close this message" @click="emit('close')" />
    </template>
  </NoticeBox>
  <AppDialog
    v-if="showsMessages"
    title="What was not imported"
    :width-px="640"
    @close="showsMessages = false"
  >
    <MessageList label="Messages of the import" :messages="messages" />
  </AppDialog>
</template>
