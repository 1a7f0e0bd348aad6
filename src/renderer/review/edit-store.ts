import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { Flag } from '../../common/contracts/flags'
import { heardText, type FrameSpan, type Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import { notify } from '../shell/toasts'
import { useReviewList } from './list-store'
import { useShownTake } from './take-store'
import { keptSpan, withEdge } from './trim'

/** What Review's keys and buttons change about takes. */
export const useReviewEdits = defineStore('review.edits', () => {
  const list = useReviewList()
  const shown = useShownTake()

  /** The selected takes if there are several, and otherwise the one shown. */
  const targets = computed(() =>
    list.selection.size > 1 ? [...list.selection] : list.shown ? [list.shown] : []
  )

  async function toggleTrash(): Promise<void> {
    const takes = targets.value
    const { view } = list.query
    // The retake queue lists a trashed take where its prompt has no other.
    const isInTrash = view === 'trash' || (view === 'retakes' && takes.length === 1 && shown.take?.trashed)
    if (takes.length === 0) return
    await call('takes.trash', { takes, trashed: !isInTrash })
    if (takes[0] === list.shown) list.shown = list.cursor
  }

  async function toggleRetake(): Promise<void> {
    const rows = await call('takes.rows', { takes: targets.value })
    const wanted = rows.filter(({ unwanted }) => !unwanted)
    const queued = wanted.some((row) => !row.queued)
    const retakes = wanted
      .filter((row) => row.queued !== queued)
      .map(({ prompt, speaker }) => ({ prompt, speaker }))
    await call('takes.queueRetakes', { retakes, queued })
    if (wanted.length < rows.length)
      notify('An unwanted prompt is not queued. Untick it on the Script screen first.')
  }

  async function toggleBest({ id: take, chosen, trashed }: Take): Promise<void> {
    if (!trashed) await call('takes.chooseBest', { take, chosen: !chosen })
  }

  function dismissFlag({ id: take }: Take, flag: Flag, dismissed = true): Promise<void> {
    return call('takes.dismissFlag', { take, flag, dismissed })
  }

  async function acceptHeard(take: Take): Promise<void> {
    const text = heardText(take)
    if (text) await call('takes.correctText', { take: take.id, text })
  }

  function setTrim({ id: take }: Take, trim: FrameSpan | null): Promise<void> {
    return call('takes.setTrim', { take, trim })
  }

  function trimAt(take: Take, edge: keyof FrameSpan, frame: number): Promise<void> {
    return setTrim(take, withEdge(take, keptSpan(take), edge, frame))
  }

  return { targets, toggleTrash, toggleRetake, toggleBest, dismissFlag, acceptHeard, setTrim, trimAt }
})
