import fc from 'fast-check'
import { expect, test } from 'vitest'
import { placeInside, placeStaggered } from '../../../src/renderer/review/labels/label-layout'

/** Labels that follow each other, each given as the width of its stretch and of its text. */
function row(widths: number[][]) {
  let endPx = 0
  const boxes = widths.map(([spanPx, textPx]) => ({ startPx: endPx, endPx: (endPx += spanPx), textPx }))
  return { boxes, rowPx: endPx }
}

test('texts that fit are centred on one line', () => {
  const { boxes, rowPx } = row([
    [40, 20],
    [60, 30]
  ])
  expect(placeStaggered(boxes, rowPx)).toEqual([
    { leftPx: 10, line: 'middle' },
    { leftPx: 55, line: 'middle' }
  ])
})

test('words half as wide again as their stretches are all shown, and such phones are not', () => {
  const { boxes, rowPx } = row([[40, 10], ...Array(10).fill([20, 30]), [40, 10]])
  expect(placeStaggered(boxes, rowPx)).not.toContain(undefined)
  expect(placeInside(boxes).filter(Boolean)).toHaveLength(2)
})

test('a text stays in the row, touches its stretch and covers no other', () => {
  const widths = fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 3, max: 80 })))
  const property = fc.property(widths, (widths) => {
    const { boxes, rowPx } = row(widths)
    const ends = { middle: 0, upper: 0, lower: 0 }
    placeStaggered(boxes, rowPx).forEach((place, at) => {
      if (!place) return
      expect(place.leftPx).toBeGreaterThanOrEqual(ends[place.line])
      expect(place.leftPx).toBeLessThanOrEqual(boxes[at].endPx)
      ends[place.line] = place.leftPx + boxes[at].textPx
      expect(ends[place.line]).toBeGreaterThanOrEqual(boxes[at].startPx)
      expect(ends[place.line]).toBeLessThanOrEqual(rowPx)
    })
  })
  fc.assert(property, { seed: 1 })
})
