<script setup lang="ts">
import { CircleDashed, ListPlus, Mic, Zap } from '@lucide/vue'
import { computed } from 'vue'
import { countOf } from '../../common/format'
import type { Gap, Speech } from '../../common/contracts/voice'
import AppButton from '../components/AppButton.vue'
import JobProgress from '../components/JobProgress.vue'
import NoticeBox from '../components/NoticeBox.vue'
import SpokenText from '../components/SpokenText.vue'
import StatusBadge from '../components/StatusBadge.vue'
import { useAppStore } from '../shell/app-store'
import { useVoiceStore } from './voice-store'
import { diphoneName, wordsAt } from './wording'

const { speech } = defineProps<{ speech: Speech }>()

const mostShown = 30
const kinds = [
  {
    kind: 'missing',
    icon: CircleDashed,
    noun: 'missing diphone',
    meaning: 'No take has these two sounds in a row.'
  },
  {
    kind: 'rough',
    icon: Zap,
    noun: 'rough join',
    meaning: 'The takes have these, but none that fits well here.'
  }
] as const

const store = useVoiceStore()
const app = useAppStore()
const gaps = computed(() => [
  ...new Map(speech.gaps.map((gap): [string, Gap] => [diphoneName(gap.diphone), gap])).values()
])
const groups = computed(() =>
  kinds
    .map((group) => ({ ...group, gaps: gaps.value.filter(({ kind }) => kind === group.kind) }))
    .filter(({ gaps }) => gaps.length > 0)
)
const standIns = computed(() => [
  ...new Set(
    speech.phones.flatMap(({ phone, standIn }) => (standIn ? `${standIn} stands in for ${phone}` : []))
  )
])
</script>

<template>
  <section class="panel padded stack" aria-labelledby="voice-gaps">
    <h2 id="voice-gaps">What to record next</h2>
    <NoticeBox v-if="gaps.length === 0" tone="good">The takes have all that this text needs.</NoticeBox>
    <div v-for="group in groups" :key="group.kind">
      <p class="small">
        <strong>{{ countOf(group.gaps.length, group.noun) }}.</strong>{{ ' '
        }}<span class="muted">{{ group.meaning }}</span>
      </p>
      <ul class="row gaps bare-list">
        <li v-for="{ diphone, phone } in group.gaps.slice(0, mostShown)" :key="phone">
          <StatusBadge tone="warning" :icon="group.icon">
            <bdi>{{ diphoneName(diphone) }}</bdi>
            <span class="where">in <SpokenText tag="bdi" :text="wordsAt(speech, phone, phone + 1)" /></span>
          </StatusBadge>
        </li>
        <li v-if="group.gaps.length > mostShown" class="small muted">
          and {{ group.gaps.length - mostShown }} more
        </li>
      </ul>
    </div>
    <p v-if="standIns.length > 0" class="small">
      <strong>Missing sounds.</strong> {{ standIns.join('; ') }}.
    </p>
    <p v-if="speech.unspoken.length > 0" class="small">
      <strong>Not spoken,</strong> for want of a pronunciation:
      <SpokenText :text="speech.unspoken.slice(0, mostShown).join(' ')" />
    </p>

    <JobProgress command="voice.mend" />
    <template v-if="store.mending">
      <NoticeBox
        v-if="store.mending.prompts.length > 0"
        tone="good"
        :title="`Added ${countOf(store.mending.prompts.length, 'sentence')} to ${store.mending.script}`"
      >
        <ul class="added small">
          <li v-for="{ id, text } in store.mending.prompts.slice(0, mostShown)" :key="id">
            <SpokenText tag="p" :text="text" />
          </li>
        </ul>
        <div class="row">
          <AppButton size="small" :icon="Mic" @click="$router.push('/record')">Go to Record</AppButton>
          <AppButton size="small" variant="ghost" @click="store.undoMending">Undo</AppButton>
        </div>
      </NoticeBox>
      <NoticeBox v-if="store.mending.unmet.length > 0">
        The corpus has no sentence beyond the script's with
        {{ store.mending.unmet.slice(0, mostShown).map(diphoneName).join(', ') }}. Record the rest of the
        script, or <RouterLink to="/corpus">add more text</RouterLink>.
      </NoticeBox>
    </template>
    <div v-else-if="gaps.length > 0 && !app.jobOf('voice.mend')">
      <AppButton :icon="ListPlus" @click="store.mend(gaps.map(({ diphone }) => diphone))"
        >Add sentences that mend these</AppButton
      >
    </div>
  </section>
</template>

<style scoped>
.gaps {
  gap: var(--space-1);
  margin-top: var(--space-2);
}

.where {
  font-weight: 400;
}

.added {
  margin: var(--space-1) 0 var(--space-2);
  padding-inline-start: var(--space-4);
}
</style>
