<script setup lang="ts">
import { computed } from 'vue'
import { describeUnpronounced, type LanguageOverview } from '../../common/contracts/language'
import { formatCount } from '../../common/format'
import AppButton from '../components/AppButton.vue'
import NoticeBox from '../components/NoticeBox.vue'
import SpokenText from '../components/SpokenText.vue'

/** What a score on held-out words does not show: the text that the rules cannot read, and the way to mend that. */
const { overview } = defineProps<{ overview: LanguageOverview }>()
const emit = defineEmits<{ find: [word: string] }>()

const maxShown = 6
const unpronounced = computed(() => describeUnpronounced(overview))
const shown = computed(() => overview.missingLetters.slice(0, maxShown))
const others = computed(() => overview.missingLetters.length - shown.value.length)
</script>

<template>
  <NoticeBox v-if="unpronounced || shown.length > 0" tone="warning">
    {{ unpronounced }}
    <template v-if="shown.length > 0">
      These letters still need an example. Transcribe a word with each, and train again.
      <span class="letters">
        <AppButton
          v-for="{ letter, example } in shown"
          :key="letter"
          size="small"
          @click="emit('find', example)"
        >
          <strong><SpokenText :text="letter" /></strong> in “<SpokenText :text="example" />”
        </AppButton>
        <span v-if="others > 0" class="small">and {{ formatCount(others) }} more</span>
      </span>
    </template>
    <template v-else-if="overview.rules?.isOutdated">Train the rules again.</template>
    <template v-else-if="!overview.rules">Transcribe some words, and train rules.</template>
  </NoticeBox>
</template>

<style scoped>
.letters {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-1);
  margin-top: var(--space-1);
}
</style>
