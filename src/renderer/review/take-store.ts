import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { clamp } from '../../common/clamp'
import type { FrameSpan } from '../../common/contracts/takes'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import { shareAcross } from '../components/time-axis'
import { isShown } from '../shell/router'
import { useReviewList } from './list-store'

const closestViewSeconds = 0.1

/** The take beside the list, the other takes of its prompt, and the part of it that is in view. */
export const useShownTake = defineStore('review.take', () => {
  const list = useReviewList()
  const { data } = useQuery(
    ['takes', 'script'],
    async () => {
      const [take] = await call('takes.rows', { takes: list.shown === undefined ? [] : [list.shown] })
      return (
        take && { take, siblings: await call('takes.list', { prompt: take.prompt, speaker: take.speaker }) }
      )
    },
    () => isShown('review')
  )
  const take = computed(() => data.value?.take)
  const siblings = computed(() => data.value?.siblings ?? [])

  const zoomed = ref<FrameSpan>()
  const view = computed(() => zoomed.value ?? { startFrame: 0, endFrame: take.value?.frames ?? 1 })
  const viewFrames = computed(() => view.value.endFrame - view.value.startFrame)
  watch(
    () => take.value?.id,
    () => (zoomed.value = undefined),
    { flush: 'sync' }
  )

  function place(startFrame: number, frames: number): void {
    const total = take.value?.frames ?? 0
    const start = Math.round(Math.max(0, Math.min(startFrame, total - frames)))
    zoomed.value = frames >= total ? undefined : { startFrame: start, endFrame: start + Math.round(frames) }
  }

  /** Zooms in by `factor`, or out by one below 1. The frame `around` stays where it is on the screen. */
  function zoom(factor: number, around = view.value.startFrame + viewFrames.value / 2): void {
    const frames = Math.max(viewFrames.value / factor, closestViewSeconds * (take.value?.rateHz ?? 0))
    const share = clamp(shareAcross(view.value, around), 0, 1)
    place(around - share * frames, frames)
  }

  function scrollTo(startFrame: number): void {
    place(startFrame, viewFrames.value)
  }

  /** Shows the previous or the next take of the same prompt. A take in the trash is not among those. */
  function stepSibling(step: -1 | 1): void {
    if (take.value?.id !== list.shown || take.value?.trashed) return
    const other = siblings.value[siblings.value.findIndex(({ id }) => id === take.value?.id) + step]
    if (other) list.shown = other.id
  }

  return {
    take,
    siblings,
    stepSibling,
    view,
    viewFrames,
    isZoomed: computed(() => !!zoomed.value),
    zoom,
    scrollTo
  }
})
