<script setup lang="ts">
import { computed } from 'vue'
import { countOf } from '../../common/format'
import type { ImportReport } from '../../common/contracts/language'
import MessageList from '../components/MessageList.vue'
import NoticeBox from '../components/NoticeBox.vue'

const { report } = defineProps<{ report: ImportReport }>()
const emit = defineEmits<{ close: [] }>()

/** The isolates keep a right-to-left word from turning the line around it. */
const badLines = computed(() =>
  report.badLines.map(({ line, word, reason }) => `Line ${line}, “\u2068${word}\u2069”: ${reason}.`)
)
</script>

<template>
  <NoticeBox
    :tone="report.badLineCount > 0 ? 'warning' : 'good'"
    :title="`Imported ${countOf(report.words, 'word')} and ${countOf(report.functionWords, 'function word')}`"
    closable
    @close="emit('close')"
  >
    <p>{{ report.notes.join(' ') }}</p>
    <template v-if="report.badLineCount > 0">
      <p>{{ countOf(report.badLineCount, 'line was', 'lines were') }} left out:</p>
      <MessageList compact label="Lines left out" :messages="badLines" :total="report.badLineCount" />
    </template>
  </NoticeBox>
</template>
