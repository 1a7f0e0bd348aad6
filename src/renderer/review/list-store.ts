import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { TakeId } from '../../common/contracts/ids'
import { ReviewQuery, type ReviewRow } from '../../common/contracts/review'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import { within } from '../components/list-steps'
import { onUndoOrRedo } from '../shell/history-store'
import { useViewSetting } from '../shell/project-store'
import { isShown } from '../shell/router'

const defaultQuery: ReviewQuery = { view: 'all', sort: 'worst' }
/** Rows are fetched in whole pages, one more on each side than is in sight. */
const pageSize = 40

/** An edit does not move a take under the user's hands: the order changes only when takes join the list. */
function keepingOrder(before: TakeId[], now: TakeId[]): TakeId[] {
  const present = new Set(now)
  const kept = before.filter((id) => present.has(id))
  return kept.length === now.length ? kept : now
}

/** The list of takes: what it is filtered by, the rows in sight, and which takes are selected. */
export const useReviewList = defineStore('review.list', () => {
  const onScreen = (): boolean => isShown('review')
  const remembered = useViewSetting<object>('review.order', {})
  const query = ref<ReviewQuery>(
    ReviewQuery.safeParse({ ...defaultQuery, ...remembered.value }).data ?? defaultQuery
  )
  const isFiltered = computed(() => {
    const { view, speaker, script, session, flag, search } = query.value
    return view !== 'all' || Boolean(speaker ?? script ?? session ?? flag ?? search)
  })

  const counts = useQuery(['takes', 'script'], () => call('takes.counts'), onScreen).data
  const speakers = useQuery(['takes'], () => call('speakers.list'), onScreen).data
  const scripts = useQuery(['script'], () => call('script.list'), onScreen).data

  /** Counts the times that the list was sorted afresh. */
  const sortings = ref(0)
  let ordered: { query: string; ids: TakeId[] } | undefined
  const order = useQuery(
    ['takes', 'script'],
    async () => {
      const asked = JSON.stringify([query.value, sortings.value])
      const now = await call('takes.order', query.value)
      const isSameList = ordered?.query === asked
      ordered = { query: asked, ids: isSameList ? keepingOrder(ordered!.ids, now) : now }
      return ordered
    },
    onScreen
  )
  const ids = computed(() => order.data.value?.ids ?? [])
  const isLoaded = computed(() => order.data.value !== undefined)

  const firstPage = ref(0)
  const lastPage = ref(0)
  const rows = useQuery(
    [],
    async () => {
      const takes = ids.value.slice(
        Math.max(0, firstPage.value - 1) * pageSize,
        (lastPage.value + 2) * pageSize
      )
      return new Map<TakeId, ReviewRow>((await call('takes.rows', { takes })).map((row) => [row.id, row]))
    },
    onScreen
  ).data

  /** Where the keys act in the list. */
  const cursor = ref<TakeId>()
  const cursorIndex = computed(() => (cursor.value === undefined ? -1 : ids.value.indexOf(cursor.value)))
  /** The take beside the list: the one at the cursor, or another take of its prompt. */
  const shown = ref<TakeId>()
  const selection = shallowRef(new Set<TakeId>())
  let anchor: TakeId | undefined
  let awaited: TakeId | undefined

  function select(id: TakeId | undefined): void {
    cursor.value = shown.value = anchor = id
    selection.value = new Set(id === undefined ? [] : [id])
  }

  /** Returns whether the cursor moved. */
  function moveTo(index: number, extend = false): boolean {
    const target = within(index, ids.value.length)
    const hasMoved = ids.value.length > 0 && target !== cursorIndex.value
    const from = anchor === undefined ? -1 : ids.value.indexOf(anchor)
    if (!extend || from < 0) select(ids.value[target])
    else {
      cursor.value = shown.value = ids.value[target]
      selection.value = new Set(ids.value.slice(Math.min(from, target), Math.max(from, target) + 1))
    }
    return hasMoved
  }

  function toggle(id: TakeId): void {
    const next = new Set(selection.value)
    if (!next.delete(id) || next.size === 0) next.add(id)
    selection.value = next
    cursor.value = shown.value = anchor = next.has(id) ? id : [...next][0]
  }

  /** Selects a take as soon as the list has it, which may be after the reload that is under way. */
  function reveal(id: TakeId): void {
    if (ids.value.includes(id)) return select(id)
    awaited = id
    order.reload()
  }

  onUndoOrRedo(({ take }) => take && onScreen() && reveal(take))

  function selectAll(): void {
    selection.value = new Set(ids.value)
  }

  watch(order.data, (now, before) => {
    const index = cursor.value === undefined ? -1 : (before?.ids.indexOf(cursor.value) ?? -1)
    if (now?.query !== before?.query) return select(ids.value[0])
    const present = new Set(ids.value)
    if (awaited !== undefined && present.has(awaited)) select(awaited)
    awaited = undefined
    if (cursor.value !== undefined && present.has(cursor.value)) {
      selection.value = new Set([...selection.value].filter((id) => present.has(id)))
    } else
      select(before?.ids.slice(index + 1).find((id) => present.has(id)) ?? ids.value.at(index < 0 ? 0 : -1))
  })

  function showRange(first: number, last: number): void {
    firstPage.value = Math.floor(first / pageSize)
    lastPage.value = Math.floor(last / pageSize)
  }

  function change(changes: Partial<ReviewQuery>): void {
    query.value = { ...query.value, ...changes }
    if ('sort' in changes || 'descending' in changes) {
      remembered.value = { sort: query.value.sort, descending: query.value.descending ?? false }
    }
  }

  function clearFilters(): void {
    query.value = { view: 'all', sort: query.value.sort, descending: query.value.descending }
  }

  /** Sorts afresh and goes to the top, as is due once the checks have run. */
  function sortAgain(): void {
    sortings.value++
  }

  return {
    ...{ query, isFiltered, change, clearFilters, sortAgain, counts, speakers, scripts },
    ...{ ids, isLoaded, rows, showRange },
    ...{ cursor, cursorIndex, shown, selection, reveal, moveTo, toggle, selectAll }
  }
})
