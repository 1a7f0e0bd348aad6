import { computed, type ComputedRef, type Ref } from 'vue'
import { clamp } from '../../../common/clamp'
import type { FrameSpan } from '../../../common/contracts/labels'
import { shareAcross } from '../../components/time-axis'
import { placeInside, placeStaggered, type TextPlace } from './label-layout'
import type { TierItem } from './tier-items'

export interface TierView {
  /** Those in view, in order. */
  items: TierItem[]
  view: FrameSpan
  rowPx: number
  staggers: boolean
}

/** Where the text of each item goes in `row`, counted from the item's own left edge. */
export function useTextPlaces(
  row: Readonly<Ref<HTMLElement | null>>,
  tier: () => TierView
): ComputedRef<(TextPlace | undefined)[]> {
  const pen = new OffscreenCanvas(1, 1).getContext('2d')!

  return computed(() => {
    const { items, view, rowPx, staggers } = tier()
    if (!row.value) return []
    const { fontSize, fontFamily } = getComputedStyle(row.value)
    pen.font = `${fontSize} ${fontFamily}`
    const pxOf = (frame: number): number => clamp(shareAcross(view, frame), 0, 1) * rowPx
    const boxes = items.map(({ startFrame, endFrame, text }) => ({
      startPx: pxOf(startFrame),
      endPx: pxOf(endFrame),
      textPx: pen.measureText(text).width
    }))
    const places = staggers ? placeStaggered(boxes, rowPx) : placeInside(boxes)
    return places.map((place, at) => place && { ...place, leftPx: place.leftPx - boxes[at].startPx })
  })
}
