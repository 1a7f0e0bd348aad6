<script setup lang="ts">
import { Play, Square, Zap } from '@lucide/vue'
import { computed, useTemplateRef, watch } from 'vue'
import { PAUSE } from '../../common/phones'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import SpokenText from '../components/SpokenText.vue'
import VirtualList from '../components/VirtualList.vue'
import type { Player } from './player'
import type { Spoken } from './voice-store'
import { wordsAt } from './wording'

const { spoken, player } = defineProps<{ spoken: Spoken; player: Player }>()
const chosen = defineModel<number>()

/** A stretch is often a few hundredths of a second, so it is played with what stands around it. */
const surroundingS = 0.6

const list = useTemplateRef('list')
const rows = computed(() => {
  const { speech, sources } = spoken
  return speech.stretches.map((stretch) => {
    const phones = speech.phones
      .slice(stretch.firstPhone, stretch.lastPhone + 1)
      .map(({ phone, standIn }) => standIn ?? phone)
    const take = sources.find(({ name }) => name === stretch.source)
    return {
      ...stretch,
      take,
      prompt: take?.prompt ?? stretch.source,
      words: wordsAt(speech, stretch.firstPhone, stretch.lastPhone),
      phones: phones.filter((phone) => phone !== PAUSE).join(' ')
    }
  })
})

const isPlaying = (index: number): boolean => player.playing.value === `take ${index}`

async function playInTake(index: number): Promise<void> {
  const { take, sourceStartS, sourceEndS } = rows.value[index]
  if (isPlaying(index) || !take) return player.stop()
  chosen.value = index
  const { samples, rateHz } = await call('takes.audio', { take: take.take })
  const frameAt = (seconds: number): number => Math.max(0, Math.round((take.offsetS + seconds) * rateHz))
  await player.play(
    `take ${index}`,
    samples,
    rateHz,
    frameAt(sourceStartS - surroundingS),
    frameAt(sourceEndS + surroundingS)
  )
}

watch(chosen, (index) => index !== undefined && list.value?.scrollToIndex(index))
</script>

<template>
  <section class="panel sources" aria-labelledby="voice-sources">
    <h2 id="voice-sources">Where it came from</h2>
    <VirtualList
      ref="list"
      v-slot="{ index }"
      class="list"
      label="Stretches"
      :count="rows.length"
      :row-height-px="34"
    >
      <div :class="['line', { chosen: index === chosen }]">
        <span class="join">
          <Zap v-if="rows[index].join?.isRough" :size="14" role="img" aria-label="After a rough join" />
        </span>
        <span class="grow truncate">
          <SpokenText :text="rows[index].words" />
          <bdi class="muted small phones">{{ rows[index].phones }}</bdi>
        </span>
        <span class="small truncate prompt" :title="rows[index].take?.text">{{ rows[index].prompt }}</span>
        <span class="small muted time">{{ rows[index].sourceStartS.toFixed(2) }} s</span>
        <AppButton
          variant="ghost"
          size="small"
          :icon="isPlaying(index) ? Square : Play"
          :label="`Hear it in the take ${rows[index].prompt}`"
          :disabled="!rows[index].take"
          @click="playInTake(index)"
        />
      </div>
    </VirtualList>
  </section>
</template>

<style scoped>
.sources {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

h2 {
  padding: var(--space-4) var(--space-4) var(--space-2);
}

.list {
  flex: 1 0 204px;
  min-height: 0;
}

.line {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  height: 34px;
  padding: 0 var(--space-2) 0 var(--space-3);
  border-top: 1px solid var(--line);
}

.chosen {
  background: var(--accent-tint);
}

.join {
  display: flex;
  width: 14px;
  color: var(--warning-text);
}

.phones {
  margin-inline-start: var(--space-2);
}

.prompt {
  max-width: 35%;
}

.time {
  min-width: 46px;
  text-align: end;
}
</style>
