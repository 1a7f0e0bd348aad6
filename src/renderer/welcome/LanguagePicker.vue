<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { foldForSearch } from '../../common/search'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import SearchField from '../components/SearchField.vue'

const tag = defineModel<string>({ required: true })
const search = ref('')
const { data: languages } = useQuery([], () => call('project.languages'))

const fold = (text: string): string => foldForSearch(text).replace('_', '-')

/** What its speakers call a language, so that "Deutsch" finds German. */
function ownName(language: string): string {
  const base = language.split('-')[0]
  try {
    return new Intl.DisplayNames(base, { type: 'language' }).of(base) ?? ''
  } catch {
    return ''
  }
}

const matches = computed(() => {
  const wanted = fold(search.value.trim())
  return (languages.value ?? []).filter(
    (language) =>
      fold(language.name).includes(wanted) ||
      fold(language.tag).startsWith(wanted) ||
      fold(ownName(language.tag)).startsWith(wanted)
  )
})

/** The best guess among what is listed: the tag that was typed, the present choice, the system's language, the first. */
watch(matches, (listed) => {
  const guesses = [
    search.value.trim(),
    tag.value,
    navigator.language,
    navigator.language.split('-')[0],
    'en-US'
  ].map(fold)
  const guessed = guesses
    .map((guess) => listed.find((language) => fold(language.tag) === guess))
    .find(Boolean)
  tag.value = (guessed ?? listed[0])?.tag ?? ''
})
</script>

<template>
  <div class="picker field">
    <span class="field-label" aria-hidden="true">Language</span>
    <SearchField v-model="search" label="Search languages" />
    <select v-model="tag" size="6" aria-label="Language">
      <option v-for="language in matches" :key="language.tag" :value="language.tag">
        {{ language.name }}
      </option>
    </select>
    <p v-if="languages && matches.length === 0" class="none muted small" role="status">
      No listed language matches. Tick the box below to start one of your own.
    </p>
  </div>
</template>

<style scoped>
.picker {
  position: relative;
}

select {
  height: 164px;
}

.none {
  position: absolute;
  inset: auto var(--space-6) 64px;
  text-align: center;
}
</style>
