<script setup lang="ts">
import { countOf, formatCount } from '../../common/format'
import type { ImportReport } from '../../common/language'
import AppButton from '../components/AppButton.vue'
import NoticeBox from '../components/NoticeBox.vue'

defineProps<{ report: ImportReport }>()
const emit = defineEmits<{ close: [] }>()
</script>

<template>
  <NoticeBox
    :tone="report.badLineCount > 0 ? 'warning' : 'good'"
    :title="`Imported ${countOf(report.words, 'word')} and ${countOf(report.functionWords, 'function word')}`"
  >
    <p>{{ report.notes.join(' ') }}</p>
    <template v-if="report.badLineCount > 0">
      <p>{{ countOf(report.badLineCount, 'line was', 'lines were') }} left out:</p>
      <ul class="small" aria-label="Lines left out" tabindex="0">
        <li v-for="({ line, word, reason }, index) in report.badLines" :key="index">
          Line {{ line }}, “<bdi>{{ word }}</bdi
          >”: {{ reason }}.
        </li>
        <li v-if="report.badLineCount > report.badLines.length">
          And {{ formatCount(report.badLineCount - report.badLines.length) }} more.
        </li>
      </ul>
    </template>
    <template #actions><AppButton size="small" @click="emit('close')">Dismiss</AppButton></template>
  </NoticeBox>
</template>

<style scoped>
ul {
  max-height: 96px;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}
</style>
