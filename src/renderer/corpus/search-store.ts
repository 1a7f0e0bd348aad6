import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Sentence, SentenceFilter, SourceId } from '../../common/contracts/corpus'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import { isShown } from '../shell/router'
import { useCorpusStore } from './corpus-store'

const pageSentences = 200
/** The most that one answer holds. A reload fetches as many as were shown, so that the list keeps its place. */
const maxReloaded = 10_000

/** The sentences that pass the Corpus screen's search and filters. More are fetched as the list is scrolled. */
export const useSentenceSearch = defineStore('corpus.search', () => {
  const corpus = useCorpusStore()
  const query = ref('')
  const show = ref<NonNullable<SentenceFilter['show']>>('all')
  const source = ref<SourceId>()
  const selectedId = ref<number>()
  const filter = computed(() => ({ query: query.value, show: show.value, source: source.value }))
  const sentences = shallowRef<Sentence[]>([])
  let loaded = { filter: filter.value, count: 0, hasMore: false }
  let isFetchingMore = false

  const first = useQuery(
    ['corpus', 'script', 'language'],
    async () => {
      const asked = filter.value
      const limit =
        asked === loaded.filter ? Math.min(maxReloaded, Math.max(pageSentences, loaded.count)) : pageSentences
      const page = await call('corpus.search', { ...asked, limit })
      loaded = { filter: asked, count: page.sentences.length, hasMore: page.sentences.length === limit }
      sentences.value = page.sentences
      return page
    },
    () => isShown('corpus')
  )

  async function fetchMore(): Promise<void> {
    const before = loaded
    if (!before.hasMore || isFetchingMore) return
    isFetchingMore = true
    try {
      const page = await call('corpus.search', {
        ...before.filter,
        after: sentences.value.at(-1)?.id,
        limit: pageSentences
      })
      if (loaded !== before) return
      sentences.value = [...sentences.value, ...page.sentences]
      loaded = { ...before, count: sentences.value.length, hasMore: page.sentences.length === pageSentences }
    } finally {
      isFetchingMore = false
    }
  }

  function clear(): void {
    query.value = ''
    show.value = 'all'
    source.value = undefined
  }

  watch(
    () => corpus.summary,
    (summary, before) => {
      if (!summary?.sources.some(({ id }) => id === source.value)) source.value = undefined
      if (summary?.strictness === 'lax' && show.value === 'guessedWords') show.value = 'all'
      const isGrowing = corpus.isAdding && summary?.sentences !== before?.sentences
      if (isGrowing && loaded.count <= pageSentences) first.reload()
    }
  )

  const selected = computed(() => sentences.value.find(({ id }) => id === selectedId.value))
  return { query, show, source, filter, sentences, page: first.data, selectedId, selected, fetchMore, clear }
})
