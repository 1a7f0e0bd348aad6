<script setup lang="ts">
import { countOf } from '../../common/format'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import SpokenText from '../components/SpokenText.vue'
import VirtualList from '../components/VirtualList.vue'

const rowHeightPx = 40
const maxRowsShown = 7
const { data: texts } = useQuery(['script'], () => call('script.unwantedTexts'))

const allow = (text: string): Promise<void> =>
  call('script.setUnwantedTexts', { texts: [text], unwanted: false })
</script>

<template>
  <section v-if="texts?.length" class="panel padded stack">
    <h2>{{ countOf(texts.length, 'unwanted sentence') }}</h2>
    <p class="muted small">No script of this project is given these again.</p>
    <div class="stack" :style="{ height: `${Math.min(texts.length, maxRowsShown) * rowHeightPx}px` }">
      <VirtualList
        v-slot="{ index }"
        label="Unwanted sentences"
        :count="texts.length"
        :row-height-px="rowHeightPx"
      >
        <div class="sentence">
          <SpokenText
            :id="`unwanted-${index}`"
            class="grow truncate"
            :text="texts[index]"
            :title="texts[index]"
          />
          <AppButton size="small" :aria-describedby="`unwanted-${index}`" @click="allow(texts[index])"
            >Allow again</AppButton
          >
        </div>
      </VirtualList>
    </div>
  </section>
</template>

<style scoped>
.sentence {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  border-top: 1px solid var(--line);
}
</style>
