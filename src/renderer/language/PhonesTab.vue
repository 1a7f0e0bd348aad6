<script setup lang="ts">
import { Pencil } from '@lucide/vue'
import { computed } from 'vue'
import type { LanguageOverview, PhoneSetOrigin } from '../../common/contracts/language'
import { phoneDescription } from '../../common/phones'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import CheckField from '../components/CheckField.vue'
import LoadingState from '../components/LoadingState.vue'
import RulesSummary from './RulesSummary.vue'
import { useLanguageStore } from './language-store'

defineProps<{ overview: LanguageOverview }>()
const emit = defineEmits<{ edit: []; import: [] }>()
const store = useLanguageStore()
const phoneSet = useQuery(['language'], () => call('language.phones')).data

const origins: Record<PhoneSetOrigin, string> = {
  espeak:
    'These are eSpeak’s phones, in IPA. With a set of your own, your lexicon and rules take eSpeak’s place.',
  letters: 'The letters of the corpus stand in for phones.',
  own: 'This is your own set. Transcriptions are checked against it.'
}
const groups = computed(() =>
  Object.entries({ vowel: 'Vowels', consonant: 'Consonants', tone: 'Tones' })
    .map(([kind, title]) => ({
      title,
      phones: phoneSet.value?.phones.filter((phone) => phone.kind === kind) ?? []
    }))
    .filter(({ phones }) => phones.length > 0)
)
</script>

<template>
  <section class="panel padded stack" aria-label="Letter-to-sound rules">
    <RulesSummary :overview="overview" />
    <CheckField
      v-if="overview.origin === 'espeak' && overview.rules"
      label="Use these rules instead of eSpeak"
      hint="Worthwhile only with a lexicon of some thousands of words."
      :model-value="overview.rules.isUsed"
      :disabled="store.isBusy"
      @update:model-value="store.useRules"
    />
  </section>
  <section class="panel padded stack">
    <div class="row">
      <h2 class="grow">Phone set</h2>
      <AppButton
        v-if="overview.origin === 'own'"
        variant="ghost"
        :disabled="store.isBusy"
        @click="store.resetPhones"
      >
        {{ overview.espeakSpeaksIt ? 'Go back to eSpeak' : 'Go back to letters' }}
      </AppButton>
      <AppButton :disabled="store.isBusy" @click="emit('import')">Import allophones XML…</AppButton>
      <AppButton :icon="Pencil" :disabled="store.isBusy" @click="emit('edit')">
        {{ overview.origin === 'own' ? 'Edit phones…' : 'Define your own…' }}
      </AppButton>
    </div>
    <p class="muted small">{{ origins[overview.origin] }}</p>
    <LoadingState v-if="!phoneSet" label="Listing the phones" />
    <template v-for="{ title, phones } in groups" :key="title">
      <h3>
        {{ title }} <span class="muted">{{ phones.length }}</span>
      </h3>
      <dl>
        <div v-for="phone in phones" :key="phone.name">
          <dt>{{ phone.name }}</dt>
          <dd class="muted small">{{ phoneDescription(phone).replace(/ vowel$/, '') }}</dd>
        </div>
      </dl>
    </template>
  </section>
</template>

<style scoped>
h3 span {
  font-weight: 400;
}

dl {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(270px, 1fr));
  gap: var(--space-1) var(--space-3);
}

dl div {
  display: flex;
  align-items: center;
  gap: var(--space-2);
}

dt {
  flex: none;
  min-width: 38px;
  padding: 2px var(--space-1);
  border-radius: var(--radius-sm);
  background: var(--surface-sunken);
  text-align: center;
}
</style>
