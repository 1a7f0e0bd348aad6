<script setup lang="ts">
import { ListPlus } from '@lucide/vue'
import { computed } from 'vue'
import {
  type Doubt,
  doubtNames,
  type Sentence,
  type Strictness,
  type TokenReading
} from '../../common/contracts/corpus'
import { directionOf } from '../../common/direction'
import type { ScriptId } from '../../common/contracts/ids'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import SpokenText from '../components/SpokenText.vue'
import { useViewSetting } from '../shell/project-store'
import { notify } from '../shell/toasts'

const { sentence, strictness } = defineProps<{ sentence: Sentence; strictness: Strictness }>()

const explanations: Record<Doubt, string> = {
  unknownWords: 'No pronunciation was found. Give one on the Language screen.',
  strangeSymbols: 'It is not certain how a speaker would read this.',
  foreignScript: 'It is not written in the letters of the project’s language.',
  foreignWords:
    'It would be read with another language’s sounds. Give a pronunciation on the Language screen.',
  guessedWords: 'Rules gave the pronunciation, which strict checking does not accept.',
  tooLong: 'No sentence end was found in it.'
}

const readings = useQuery(['language'], async () => {
  const { text } = sentence
  return { text, tokens: await call('corpus.explain', { text }) }
})
const tokens = computed(() => (readings.data.value?.text === sentence.text ? readings.data.value.tokens : []))
const isDoubtful = ({ doubt }: TokenReading): boolean =>
  doubt !== undefined && (doubt !== 'guessedWords' || strictness === 'strict')
const culprits = (reason: Doubt): string =>
  [...new Set(tokens.value.filter(({ doubt }) => doubt === reason).map(({ text }) => text))]
    .slice(0, 6)
    .join(', ')

const scripts = useQuery(['script'], () => call('script.list')).data
const preferred = useViewSetting<number>('corpus.script', 0)
const script = computed({
  get: () => (scripts.value?.find(({ id }) => id === preferred.value) ?? scripts.value?.at(-1))?.id,
  set: (id?: ScriptId) => (preferred.value = id ?? 0)
})

async function addToScript(): Promise<void> {
  const result = await call('script.addSentences', { script: script.value, sentences: [sentence.id] })
  const name = (await call('script.list')).find(({ id }) => id === result.script)?.name
  const refusal = sentence.unwanted
    ? 'It is marked unwanted. Untick it on the Script screen.'
    : `${name} has it already.`
  if (result.added.length === 0) notify(refusal)
}

defineExpose({ addToScript })
</script>

<template>
  <section class="details" aria-label="The chosen sentence">
    <div class="reading" tabindex="0">
      <div class="tokens" :dir="directionOf(sentence.text)">
        <span
          v-for="(token, index) in tokens"
          :key="index"
          :class="['token', { doubtful: isDoubtful(token) }]"
          :title="token.spoken"
        >
          <SpokenText class="word" :text="token.text" />
          <span class="phones muted" dir="ltr">{{ token.phones || (token.doubt ? '?' : '') }}</span>
        </span>
      </div>
      <p v-for="reason in sentence.reasons" :key="reason" class="small">
        <strong
          >{{ doubtNames[reason] }}{{ culprits(reason) ? ': ' : '' }}<bdi>{{ culprits(reason) }}</bdi></strong
        >
        <span class="why muted">{{ explanations[reason] }}</span>
      </p>
    </div>
    <div class="row">
      <AppButton :icon="ListPlus" @click="addToScript">Add to script</AppButton>
      <select v-if="scripts && scripts.length > 1" v-model="script" aria-label="Script">
        <option v-for="{ id, name } in scripts" :key="id" :value="id">{{ name }}</option>
      </select>
      <p class="source grow truncate muted small" :title="sentence.url ?? sentence.source">
        From
        <template v-if="sentence.page"
          >“<bdi>{{ sentence.page }}</bdi
          >” in </template
        ><bdi>{{ sentence.source }}</bdi>
      </p>
    </div>
  </section>
</template>

<style scoped>
.details {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  height: 160px;
  padding: var(--space-3);
  border-top: 1px solid var(--line-strong);
  background: var(--background);
}

.reading {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-2);
  min-height: 0;
  overflow-y: auto;
}

.tokens {
  display: flex;
  flex-wrap: wrap;
  order: 1;
  gap: var(--space-1) var(--space-3);
}

.token {
  display: flex;
  flex-direction: column;
  align-items: flex-start;
}

.phones {
  font-size: var(--text-xs);
  word-spacing: -1px;
}

.doubtful .word {
  color: var(--warning-text);
  text-decoration: underline wavy;
  text-underline-offset: 2px;
}

.why {
  margin-inline-start: var(--space-2);
}

.source {
  text-align: end;
}

select {
  max-width: 160px;
}
</style>
