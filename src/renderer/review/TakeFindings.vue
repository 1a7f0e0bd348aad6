<script setup lang="ts">
import { CircleCheck, Scissors, Volume2 } from '@lucide/vue'
import { computed } from 'vue'
import { flagInfo } from '../../common/contracts/flags'
import { heardText, type FrameSpan, type Take } from '../../common/contracts/takes'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import FlagBadge from '../components/FlagBadge.vue'
import SpokenText from '../components/SpokenText.vue'
import { useReviewEdits } from './edit-store'
import { useReviewPlayer } from './player-store'

const { take } = defineProps<{ take: Take }>()
const [edits, player] = [useReviewEdits(), useReviewPlayer()]
const contextSeconds = 0.5

const findings = computed(() =>
  take.flags.map((flag) => {
    const finding = take.findings.find((other) => other.flag === flag)
    const evidence = finding ? finding.detail.replace(/(?<![.!?])$/, '.') : flagInfo[flag].meaning
    return { flag, evidence, span: finding?.spans?.[0] }
  })
)

const heard = computed(() => heardText(take))
const unjudged = useQuery(['takes'], async () =>
  take.words === 'not-judged' ? (await call('labels.verdict', { take: take.id })).unjudged : undefined
).data

function hear({ startFrame, endFrame }: FrameSpan): void {
  player.playPart(startFrame / take.rateHz - contextSeconds, endFrame / take.rateHz + contextSeconds)
}
</script>

<template>
  <ul class="bare-list stack tight small" aria-label="What the checks found">
    <li v-for="{ flag, evidence, span } in findings" :key="flag">
      <span class="flag"><FlagBadge :flag="flag" :faults="take.faults" /></span>
      <p class="grow">
        {{ evidence }} <span class="muted">{{ flagInfo[flag].advice }}</span>
      </p>
      <AppButton
        v-if="span"
        variant="ghost"
        size="small"
        :icon="Volume2"
        label="Hear this place"
        @click="hear(span)"
      />
      <AppButton
        size="small"
        :aria-label="`Dismiss ${flagInfo[flag].label}`"
        @click="edits.dismissFlag(take, flag)"
        >Dismiss</AppButton
      >
    </li>
    <li v-if="heard">
      <span class="flag muted">Heard</span>
      <SpokenText tag="p" class="grow" :text="heard" />
      <AppButton
        size="small"
        title="Accept what was heard as the take’s text (A)"
        @click="edits.acceptHeard(take)"
        >Accept</AppButton
      >
    </li>
    <li v-if="take.repaired" class="plain">
      <Scissors :size="16" class="muted" />
      <p class="grow">It is trimmed to one whole reading, without the false start or talk beside it.</p>
      <AppButton variant="ghost" size="small" @click="edits.setTrim(take, null)">Keep it all</AppButton>
    </li>
    <li v-for="flag in take.dismissed" :key="flag" class="plain">
      <p class="grow muted">The flag “{{ flagInfo[flag].label }}” was dismissed.</p>
      <AppButton variant="ghost" size="small" @click="edits.dismissFlag(take, flag, false)"
        >Bring back</AppButton
      >
    </li>
    <li v-if="!take.measures" class="plain muted">This take has not been checked yet.</li>
    <li v-else-if="take.words === 'unchecked'" class="plain muted">Its words have not been checked yet.</li>
    <li v-else-if="take.words === 'not-judged'" class="plain muted">
      Its words are not judged. {{ unjudged }}
    </li>
    <li v-else-if="take.flags.length + take.dismissed.length === 0" class="plain good">
      <CircleCheck :size="16" />The checks found nothing wrong.
    </li>
  </ul>
</template>

<style scoped>
li {
  display: flex;
  align-items: flex-start;
  gap: var(--space-2);
}

.flag {
  min-width: 78px;
}

.plain {
  align-items: center;
}

.good {
  color: var(--good-text);
}
</style>
