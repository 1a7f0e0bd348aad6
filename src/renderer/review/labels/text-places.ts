import { computed, type ComputedRef, type Ref } from 'vue'
import { clamp } from '../../../common/clamp'
import type { FrameSpan } from '../../../common/labels'
import { useElementWidth } from '../../components/element-width'
import { shareAcross } from '../../components/time-axis'
import { placeInside, placeStaggered, type TextPlace } from './label-layout'
import type { TierItem } from './tier-items'

export interface TierView {
  /** Those in view, in order. */
  items: TierItem[]
  view: FrameSpan
  staggers: boolean
}

/** Where the text of each item goes in `row`, counted from the item's own left edge. */
export function useTextPlaces(
  row: Readonly<Ref<HTMLElement | null>>,
  tier: () => TierView
): ComputedRef<(TextPlace | undefined)[]> {
  const rowPx = useElementWidth(row)
  const pen = new OffscreenCanvas(1, 1).getContext('2d')!

  return computed(() => {
    const { items, view, staggers } = tier()
    if (!row.value || rowPx.value === 0) return []
    const { fontSize, fontFamily } = getComputedStyle(row.value)
    pen.font = `${fontSize} ${fontFamily}`
    const pxOf = (frame: number): number => clamp(shareAcross(view, frame), 0, 1) * rowPx.value
    const boxes = items.map(({ startFrame, endFrame, text }) => ({
      startPx: pxOf(startFrame),
      endPx: pxOf(endFrame),
      textPx: pen.measureText(text).width
    }))
    const places = staggers ? placeStaggered(boxes, rowPx.value) : placeInside(boxes)
    return places.map((place, at) => place && { ...place, leftPx: place.leftPx - boxes[at].startPx })
  })
}
