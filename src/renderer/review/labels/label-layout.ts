import { clamp } from '../../../common/clamp'

/** A label's stretch of the row, and the width of its text. */
export interface LabelBox {
  startPx: number
  endPx: number
  textPx: number
}

/** Where a text begins in the row, and on which of its lines. */
export interface TextPlace {
  leftPx: number
  line: 'middle' | 'upper' | 'lower'
}

const gapPx = 4

const fits = ({ startPx, endPx, textPx }: LabelBox): boolean => textPx + 1 <= endPx - startPx
const centred = ({ startPx, endPx, textPx }: LabelBox): number => (startPx + endPx - textPx) / 2

/** Each text within its own stretch. One that is too wide has no place, since a part of it would mislead. */
export function placeInside(boxes: LabelBox[]): (TextPlace | undefined)[] {
  return boxes.map((box) => (fits(box) ? { leftPx: centred(box), line: 'middle' } : undefined))
}

/**
 * As `placeInside` while every text fits. Otherwise the texts take two lines and reach beyond their stretches, but
 * always touch them and never each other. One for which that leaves no room has no place.
 */
export function placeStaggered(boxes: LabelBox[], rowPx: number): (TextPlace | undefined)[] {
  if (boxes.every(fits)) return placeInside(boxes)
  const freeFromPx = { upper: 0, lower: 0 }
  return boxes.map((box) => {
    const wantedPx = clamp(centred(box), 0, rowPx - box.textPx)
    const line = freeFromPx.upper <= Math.max(wantedPx, freeFromPx.lower) ? 'upper' : 'lower'
    const leftPx = Math.max(wantedPx, freeFromPx[line])
    if (leftPx > box.endPx || leftPx + box.textPx > rowPx) return undefined
    freeFromPx[line] = leftPx + box.textPx + gapPx
    return { leftPx, line }
  })
}
