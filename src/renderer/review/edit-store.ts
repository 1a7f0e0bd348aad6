import { defineStore } from 'pinia'
import { computed } from 'vue'
import { type Flag, flagInfo } from '../../common/contracts/flags'
import { countOf } from '../../common/format'
import type { TakeId } from '../../common/contracts/ids'
import type { FrameSpan, Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import { dismiss, notify } from '../shell/toasts'
import { useReviewList } from './list-store'
import { useShownTake } from './take-store'
import { keptSpan, withEdge } from './trim'

interface Edit {
  /** What was done, as a sentence. */
  done: string
  take: TakeId
  undo(): Promise<unknown>
}

const maxHistory = 200

/** Everything that Review changes about takes, each with its undo. */
export const useReviewEdits = defineStore('review.edits', () => {
  const list = useReviewList()
  const shown = useShownTake()
  const history: Edit[] = []
  let toast: number | undefined

  /** The selected takes if there are several, and otherwise the one shown. */
  const targets = computed(() =>
    list.selection.size > 1 ? [...list.selection] : list.shown ? [list.shown] : []
  )

  async function revert(edit: Edit): Promise<void> {
    if (!history.includes(edit)) return
    history.splice(history.indexOf(edit), 1)
    await edit.undo()
    list.reveal(edit.take)
    dismiss(toast)
    toast = notify(`Undone: ${edit.done}`)
  }

  function remember(edit: Edit, { quietly = false } = {}): void {
    if (history.push(edit) > maxHistory) history.shift()
    dismiss(toast)
    toast = quietly ? undefined : notify(edit.done, { action: { label: 'Undo', run: () => revert(edit) } })
  }

  async function undo(): Promise<void> {
    if (history.length > 0) await revert(history.at(-1)!)
    else notify('There is nothing to undo.')
  }

  async function toggleTrash(): Promise<void> {
    const takes = targets.value
    const trashed = list.query.view !== 'trash'
    if (takes.length === 0) return
    await call('takes.trash', { takes, trashed })
    if (takes[0] === list.shown) list.shown = list.cursor
    const done = `Moved ${countOf(takes.length, 'take')} ${trashed ? 'to' : 'out of'} the trash.`
    remember({ done, take: takes[0], undo: () => call('takes.trash', { takes, trashed: !trashed }) })
  }

  async function toggleRetake(): Promise<void> {
    const rows = await call('takes.rows', { takes: targets.value })
    const queued = rows.some((row) => !row.queued)
    const changing = rows.filter((row) => row.queued !== queued)
    const retakes = [
      ...new Map(
        changing.map(({ prompt, speaker }) => [`${prompt} ${speaker}`, { prompt, speaker }])
      ).values()
    ]
    if (retakes.length === 0) return
    await call('takes.queueRetakes', { retakes, queued })
    const done = `${queued ? 'Added' : 'Removed'} ${countOf(retakes.length, 'prompt')} ${queued ? 'to' : 'from'} the retake queue.`
    remember({ done, take: rows[0].id, undo: () => call('takes.queueRetakes', { retakes, queued: !queued }) })
  }

  async function toggleBest({ id: take, chosen, number, trashed }: Take): Promise<void> {
    if (trashed) return
    const before = shown.siblings.find((sibling) => sibling.chosen)
    await call('takes.chooseBest', { take, chosen: !chosen })
    const done = chosen ? 'The best take is chosen automatically again.' : `Take ${number} is the best.`
    remember({
      done,
      take,
      undo: () => call('takes.chooseBest', { take: before?.id ?? take, chosen: !!before })
    })
  }

  async function dismissFlag({ id: take }: Take, flag: Flag, dismissed = true): Promise<void> {
    await call('takes.dismissFlag', { take, flag, dismissed })
    const done = `${dismissed ? 'Dismissed' : 'Brought back'} the flag “${flagInfo[flag].label}”.`
    remember({ done, take, undo: () => call('takes.dismissFlag', { take, flag, dismissed: !dismissed }) })
  }

  async function setTrim({ id: take, trim: before }: Take, trim: FrameSpan | null): Promise<void> {
    await call('takes.setTrim', { take, trim })
    const undo = (): Promise<void> => call('takes.setTrim', { take, trim: before })
    remember({ done: 'Changed the trim.', take, undo }, { quietly: true })
  }

  async function trimAt(take: Take, edge: keyof FrameSpan, frame: number): Promise<void> {
    await setTrim(take, withEdge(take, keptSpan(take), edge, frame))
  }

  async function setNote({ id: take, note: before }: Take, note: string): Promise<void> {
    if (note.trim() === before) return
    await call('takes.setNote', { take, note })
    const undo = (): Promise<void> => call('takes.setNote', { take, note: before })
    remember({ done: 'Changed the note.', take, undo }, { quietly: true })
  }

  async function correctText({ id: take, text: before }: Take, text: string): Promise<void> {
    if (text.trim() === before) return
    await call('takes.correctText', { take, text })
    remember({
      done: 'Corrected the text.',
      take,
      undo: () => call('takes.correctText', { take, text: before })
    })
  }

  /** What is deleted for good cannot come back. */
  async function emptyTrash(): Promise<void> {
    history.length = 0
    dismiss(toast)
    notify(`Deleted ${countOf(await call('takes.emptyTrash'), 'take')}.`)
    if (list.query.view === 'trash') list.change({ view: 'all' })
  }

  return {
    remember,
    undo,
    toggleTrash,
    toggleRetake,
    toggleBest,
    dismissFlag,
    setTrim,
    trimAt,
    setNote,
    correctText,
    emptyTrash
  }
})
