import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { applyPins, edgesOf, movePin, type Pin } from '../../../src/common/contracts/label-pins'
import { type Labels, labelsFrom } from '../../../src/common/contracts/labels'
import { cutLabels, labelFile } from '../../../src/main/alignment/label-files'
import { folderWith } from '../../support/folders'
import { lacks } from '../../support/needs'

const labels = labelsFrom(
  { rateHz: 1000, frames: 1000 },
  ['say', '"ça"', '語'].map((text) => ({ text, from: 0, to: 0 })),
  [
    { phone: 's', word: 0, startFrame: 100, endFrame: 200 },
    { phone: 'eɪ', word: 0, startFrame: 200, endFrame: 300 },
    { phone: '2:', word: 1, startFrame: 300, endFrame: 500 },
    { phone: 'o', word: 2, startFrame: 600, endFrame: 800 }
  ]
)

function expectWellFormed({ phones, words, frames }: Labels) {
  expect(phones.map(({ startFrame }) => startFrame)).toEqual([
    0,
    ...phones.slice(0, -1).map(({ endFrame }) => endFrame)
  ])
  expect(phones.at(-1)!.endFrame).toBe(frames)
  expect(phones.filter(({ startFrame, endFrame }) => endFrame <= startFrame)).toEqual([])
  words.forEach(({ startFrame, endFrame }, index) => {
    const inside = phones.filter((phone) => phone.startFrame >= startFrame && phone.endFrame <= endFrame)
    expect(inside).toEqual(phones.filter(({ word }) => word === index))
  })
}

test('XWaves and HTK files follow a cut, with padding as a pause', () => {
  const cut = cutLabels(labels, { startFrame: 250, endFrame: 1100 })
  expect(labelFile(cut, 'xwaves').text).toBe(
    '#\n0.050000 125 eɪ\n0.250000 125 2:\n0.350000 125 _\n0.550000 125 o\n0.850000 125 _\n'
  )
  expect(labelFile(cut, 'htk').text).toBe(
    '0 500000 eɪ\n500000 2500000 "2:"\n2500000 3500000 sil\n3500000 5500000 o\n5500000 8500000 sil\n'
  )
})

test('any cut gives labels that tile it', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -200, max: 1100 }),
      fc.integer({ min: 1, max: 1400 }),
      (startFrame, frames) => {
        expectWellFormed(cutLabels(labels, { startFrame, endFrame: startFrame + frames }))
      }
    )
  )
})

test.skipIf(lacks('praat'))('Praat reads the TextGrid', () => {
  const script = [
    'Read from file: "take.TextGrid"',
    'for tier to 2',
    '  count = Get number of intervals: tier',
    '  for interval to count',
    '    label$ = Get label of interval: tier, interval',
    '    time = Get end time of interval: tier, interval',
    '    appendInfo: label$, "@", time, " "',
    '  endfor',
    'endfor'
  ]
  const folder = folderWith({
    'take.TextGrid': labelFile(labels, 'textgrid').text,
    'list.praat': script.join('\n')
  })
  expect(execFileSync('praat', ['--run', join(folder, 'list.praat')], { encoding: 'utf8' }).trim()).toBe(
    '@0.1 say@0.3 "ça"@0.5 @0.6 語@0.8 @1 @0.1 s@0.2 eɪ@0.3 2:@0.5 @0.6 o@0.8 @1'
  )
})

const moved = (pin: Pin, opensPause = false) =>
  edgesOf(applyPins(labels, movePin(labels, [], pin, opensPause)))

test('a pin moves both sides of a boundary, and squeezes what it passes', () => {
  expect(moved({ edge: 3, frame: 350 })).toEqual([100, 200, 200, 350, 350, 500, 600, 800])
  expect(moved({ edge: 3, frame: 150 })).toEqual([100, 145, 145, 150, 150, 500, 600, 800])
})

test('a pause can be opened between words, and closed', () => {
  expect(moved({ edge: 3, frame: 260 }, true)).toEqual([100, 200, 200, 260, 300, 500, 600, 800])
  expect(applyPins(labels, movePin(labels, [], { edge: 5, frame: 600 })).phones).toHaveLength(6)
})

test('no pins, however wrong, can disorder the labels', () => {
  const pins = fc.array(fc.record({ edge: fc.nat(9), frame: fc.nat(1200) }))
  fc.assert(
    fc.property(pins, (any) => expectWellFormed(applyPins(labels, any))),
    { numRuns: 500 }
  )
})
