import { computed, type ComputedRef, type Ref, shallowReactive, shallowRef, watch } from 'vue'
import type { ScriptId } from '../../common/contracts/ids'
import type { WordList, WordRow, WordView } from '../../common/contracts/language'
import type { Phone } from '../../common/phones'
import { isMark, TranscriptionSplitter } from '../../common/transcription'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import { useTranscriptionDrafts } from './drafts-store'
import { useLanguageStore } from './language-store'

export interface WordQuery {
  view: WordView
  search: string
  script?: ScriptId
}

/** A list with the very word searched for at its top, and the search that it answers. */
export interface ShownWords extends Pick<WordList, 'words' | 'counts' | 'total'> {
  search: string
  top?: 'sought' | 'new'
}

export interface WordListState {
  list: Ref<ShownWords | undefined>
  phones: ComputedRef<Phone[]>
  hasEspeak: ComputedRef<boolean>
  /** Those that have been in view, by word. */
  rows: Map<string, WordRow>
  /** What has been typed and not yet confirmed, by word. */
  drafts: Map<string, string>
  showRange(first: number, last: number): void
  textOf(word: string): string
  /** What is wrong with what has been typed for a word. */
  faultOf(word: string): string | undefined
  confirm(word: string): Promise<void>
  withdraw(word: string): Promise<void>
  tick(word: string, isFunction: boolean): Promise<void>
}

/** Rows are fetched this far beyond those in view, so that the next word is ready before Enter reaches it. */
const margin = 20

async function listWords(query: WordQuery): Promise<ShownWords> {
  const { words, counts, total, sought } = await call('language.words', query)
  if (!sought) return { words, counts, total, search: query.search }
  const { index, isNew } = sought
  const soughtFirst = <T>(items: T[]): T[] => [items[index], ...items.filter((_, at) => at !== index)]
  const top = isNew ? 'new' : 'sought'
  return { words: soughtFirst(words), counts: soughtFirst(counts), total, search: query.search, top }
}

/** The words that a query finds, their pronunciations as far as they are in view, and the editing of them. */
export function useWordList(query: () => WordQuery): WordListState {
  const store = useLanguageStore()
  const corpusSize = computed(() => store.overview?.runningWords)
  const following = <T>(load: () => Promise<T>): Ref<T | undefined> =>
    useQuery([], () => {
      void [store.edition, corpusSize.value]
      return load()
    }).data
  const list = following(() => listWords(query()))
  const phoneSet = following(() => call('language.phones'))
  const phones = computed(() => phoneSet.value?.phones ?? [])
  const range = shallowRef([0, 0])
  const rows = shallowReactive(new Map<string, WordRow>())
  const { drafts } = useTranscriptionDrafts()
  /** Words whose change is on its way. An answer that was asked for before it must not show the old row again. */
  const saving = new Set<string>()

  const fetched = useQuery(['language'], () => {
    const words = list.value?.words.slice(Math.max(0, range.value[0] - margin), range.value[1] + margin) ?? []
    return call('language.rows', { words })
  })
  watch(fetched.data, (fresh = []) => fresh.forEach((row) => saving.has(row.word) || rows.set(row.word, row)))

  const textOf = (word: string): string =>
    drafts.get(word) ?? rows.get(word)?.misfit ?? rows.get(word)?.transcription ?? ''

  function faultOf(word: string): string | undefined {
    if (!phoneSet.value || (!drafts.has(word) && !rows.get(word)?.misfit)) return undefined
    const present = rows.get(word)?.transcription.split(' ') ?? []
    const splitter = new TranscriptionSplitter([...phones.value.map(({ name }) => name), ...present])
    const { symbols, unknown } = splitter.split(textOf(word).normalize('NFC'))
    if (unknown.length > 0) return `Not in the phone set: ${[...new Set(unknown)].join(' ')}`
    return symbols.length > 0 && symbols.every(isMark) ? 'There is no phone yet.' : undefined
  }

  /** Shows the change at once, and takes it back if it fails. */
  async function save(word: string, change: Partial<WordRow>, send: Promise<unknown>): Promise<void> {
    const before = rows.get(word)
    rows.set(word, { word, transcription: '', isFunction: false, ...before, ...change })
    saving.add(word)
    try {
      await send
    } finally {
      saving.delete(word)
      fetched.reload()
    }
  }

  async function confirm(word: string): Promise<void> {
    const transcription = textOf(word)
    drafts.delete(word)
    const change: Partial<WordRow> = {
      transcription,
      source: 'confirmed',
      problem: undefined,
      misfit: undefined,
      follows: undefined
    }
    try {
      await save(word, change, call('language.confirm', { word, transcription }))
    } catch (error) {
      drafts.set(word, transcription)
      throw error
    }
  }

  async function withdraw(word: string): Promise<void> {
    drafts.delete(word)
    await call('language.confirm', { word })
  }

  return {
    list,
    phones,
    hasEspeak: computed(() => phoneSet.value?.origin === 'espeak'),
    rows,
    drafts,
    textOf,
    faultOf,
    confirm,
    withdraw,
    showRange: (first, last) => (range.value = [first, last]),
    tick: (word, isFunction) =>
      save(word, { isFunction }, call('language.markFunctionWord', { word, isFunction }))
  }
}
