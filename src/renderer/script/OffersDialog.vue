<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { onMounted, shallowRef } from 'vue'
import { countOf, formatDuration } from '../../common/format'
import { type Offer, phonesPerSecond } from '../../common/contracts/selection'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import AppDialog from '../components/AppDialog.vue'
import { useAttempt } from '../components/attempt'
import LoadingState from '../components/LoadingState.vue'
import NoticeBox from '../components/NoticeBox.vue'
import SpokenText from '../components/SpokenText.vue'
import StatusBadge from '../components/StatusBadge.vue'
import { notify } from '../shell/toasts'
import { useScriptStore } from './script-store'

const { diphone } = defineProps<{ diphone: [first: string, next: string] }>()
const emit = defineEmits<{ close: [] }>()
const store = useScriptStore()
const offers = shallowRef<Offer[]>()
const { attempt, failure } = useAttempt()

onMounted(() =>
  attempt(async () => (offers.value = await call('script.offers', { script: store.script!.id, diphone })))
)

async function add({ id }: Offer): Promise<void> {
  emit('close')
  await call('script.addSentences', { script: store.script!.id, sentences: [id] })
  notify('Added the sentence at the end of the script.')
}

function partsOf({ text, where = { start: 0, end: 0 } }: Offer): string[] {
  return [text.slice(0, where.start), text.slice(where.start, where.end), text.slice(where.end)]
}
</script>

<template>
  <AppDialog :title="`Sentences with “${diphone.join(' ')}”`" :width-px="680" @close="emit('close')">
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <LoadingState v-else-if="!offers" label="Searching the corpus" />
    <p v-else-if="offers.length === 0" class="muted">
      No other sentence of the corpus has this pair of phones. If the language has it, add more text, or write
      a prompt yourself.
    </p>
    <ul v-else class="bare-list">
      <li v-for="offer in offers" :key="offer.id">
        <div class="grow">
          <SpokenText :id="`offer-${offer.id}`" tag="p" :text="offer.text">
            <component :is="at === 1 ? 'mark' : 'span'" v-for="(part, at) in partsOf(offer)" :key="at">{{
              part
            }}</component>
          </SpokenText>
          <p class="muted small">
            {{ countOf(offer.newDiphones, 'new diphone') }} in
            {{ formatDuration(offer.phones / phonesPerSecond) }}
          </p>
        </div>
        <StatusBadge
          v-if="offer.excluded"
          tone="warning"
          title="Selection leaves it out: it is hard to read, too short or too long."
          >Usually left out</StatusBadge
        >
        <AppButton size="small" :icon="Plus" :aria-describedby="`offer-${offer.id}`" @click="add(offer)"
          >Add</AppButton
        >
      </li>
    </ul>
  </AppDialog>
</template>

<style scoped>
li {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  padding: var(--space-2) 0;
  border-top: 1px solid var(--line);
  overflow-wrap: anywhere;
}

mark {
  border-radius: var(--radius-sm);
  background: var(--accent-tint);
  color: var(--accent-text);
  font-weight: 600;
}
</style>
