import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import type { Doubt, WordEvidence } from '../../../src/common/contracts/labels'
import { saidText } from '../../../src/common/contracts/spoken-form'
import { combineEvidence } from '../../../src/main/checks/recognition/combine'
import { cutToFit } from '../../../src/main/checks/recognition/pieces'
import { signsOf } from '../../../src/main/checks/recognition/signs'
import { misreadOdds } from '../../../src/main/checks/recognition/weights'
import { espeakFrontend } from '../../../src/main/pronunciation/frontend'

describe('a transcript differs from its text', () => {
  async function differences(text: string, heard: string, language = 'en-US') {
    const signs = signsOf(await espeakFrontend(language), text, heard, { plain: [], primed: [], deaf: [] })
    return signs.flatMap(({ from, to, kind, letters, phones }) => {
      const ways = [letters, phones].map(({ changed, missing, added }) => changed + missing + added)
      return kind !== 'open' && Math.min(...ways) > 0
        ? [`${letters.added > 0 ? '+' : ''}${text.slice(from, to)}`]
        : []
    })
  }

  test.each([
    ['The old man left.', 'The man left.', ['old']],
    ['The man left.', 'The tall man left early.', ['+man', '+']],
    ['We saw the ship.', 'We saw the sheep.', ['ship']],
    ['Their knight won, twice!', 'there night one twice', []],
    ['It was nineteen eighty-four then.', 'It was 1984 then.', []],
    ['He paid $25 for it.', 'He paid twenty-five bucks for it.', []],
    ['A well-known café.', 'A wellknown cafe.', []]
  ])('%s | %s', async (text, heard, expected) => expect(await differences(text, heard)).toEqual(expected))

  test('not by its way of writing the same sounds', async () => {
    expect(await differences('这种现象很常见。', '這種現象很常見', 'zh-CN')).toEqual([])
    expect(await differences('مِنَ البَيْتِ', 'من البيت', 'ar')).toEqual([])
  })
})

test('a word of a spoken form stands for its whole span of the written text', () => {
  const written = 'Pay $21 on 3/4, Dr Lee.'
  const said = saidText(written, [
    { from: 4, to: 7, words: 'twenty one dollars' },
    { from: 11, to: 14, words: null },
    { from: 16, to: 18, words: 'Doctor' }
  ])
  expect(said.text).toBe('Pay twenty one dollars on 3/4, Doctor Lee.')
  expect(said.open.map(({ from, to }) => said.text.slice(from, to))).toEqual(['3/4'])
  const places = [...said.text.matchAll(/[a-z]+/gi)].map(({ 0: word, index }) =>
    said.written({ from: index, to: index + word.length })
  )
  expect(places.map(({ from, to }) => written.slice(from, to))).toEqual([
    'Pay',
    '$21',
    '$21',
    '$21',
    'on',
    'Dr',
    'Lee'
  ])
})

test('the pieces of a long take fit, and tile its audio and its text without cutting a word', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(30), fc.integer({ min: 1, max: 50 })), { minLength: 1, maxLength: 80 }),
      (lengths) => {
        let frame = 0
        const words = lengths.map(([pause, length], at) => ({
          from: at * 4,
          to: at * 4 + 3,
          startFrame: (frame += pause),
          endFrame: (frame += length)
        }))
        const whole = { from: 0, to: words.length * 4, startFrame: 0, endFrame: frame + 10 }
        const fits = ({ startFrame, endFrame }: typeof whole) => endFrame - startFrame <= 200
        const pieces = cutToFit(whole, words, fits)
        expect(pieces.every(fits)).toBe(true)
        expect(
          pieces.map(({ from, startFrame }) => [from, startFrame]).concat([[whole.to, whole.endFrame]])
        ).toEqual([[0, 0], ...pieces.map(({ to, endFrame }) => [to, endFrame])])
        for (const word of words) {
          const { startFrame, endFrame } = pieces.find(({ to }) => word.to <= to)!
          expect(startFrame <= word.startFrame && word.endFrame <= endFrame).toBe(true)
        }
      }
    )
  )
})

describe('the two kinds of evidence', () => {
  const place = { startFrame: 0, endFrame: 100 }
  const doubt = (severity: number, kind: Doubt['kind'] = 'changed'): Doubt => ({
    kind,
    from: 4,
    to: 7,
    severity,
    ...place
  })
  const hearing = (odds: number, misfit = 0.05) => ({
    misfit,
    words: [-9, odds, -9].map((score, at): [number, number, 'changed', number] => [
      at * 4,
      at * 4 + 3,
      'changed',
      score
    ])
  })
  const combined = (
    aligned: WordEvidence,
    heard: ReturnType<typeof hearing>,
    others = [hearing(-9), hearing(-9)]
  ) =>
    combineEvidence(
      aligned,
      heard,
      () => [heard, ...others, ...others],
      () => place
    )
  const isMisread = (doubts: Doubt[], heard: ReturnType<typeof hearing>) =>
    combined({ doubts }, heard).doubts.some(({ severity }) => severity > 1)

  test('a recogniser that is sure clears a false alarm, but not a repeat, which it does not write down', () => {
    expect(isMisread([doubt(1.3)], hearing(-9))).toBe(false)
    expect(isMisread([doubt(3, 'added')], hearing(-9))).toBe(true)
  })

  test('two weak doubts of one word make a misread, and either strong one does by itself', () => {
    expect([isMisread([], hearing(misreadOdds - 0.5)), isMisread([doubt(0.9)], hearing(-9))]).toEqual([
      false,
      false
    ])
    expect(isMisread([doubt(0.9)], hearing(misreadOdds - 0.5))).toBe(true)
    expect([isMisread([], hearing(7)), isMisread([doubt(5)], hearing(-3, 0.5))]).toEqual([true, true])
  })

  test('it judges where the aligner cannot, and knows another sentence', () => {
    const { doubts, unjudged } = combined({ doubts: [], unjudged: 'No.' }, hearing(7))
    expect([doubts, unjudged]).toMatchObject([[{ from: 4, to: 7 }], undefined])
    expect(isMisread([], hearing(-9, 1.2))).toBe(true)
  })

  test('a recogniser that hears a speaker poorly is asked for more and clears nothing, and at worst has no say', () => {
    const poor = (odds: number, misfit: number, doubts: Doubt[] = []) =>
      combined({ doubts }, hearing(odds, misfit), [hearing(0, misfit)])
    expect(poor(misreadOdds + 1, 0.55).doubts[0].severity).toBeLessThan(1)
    expect(poor(-9, 0.55, [doubt(1.3)]).doubts).toEqual([doubt(1.3)])
    expect(poor(9, 0.7, [doubt(0.5)])).toEqual({ doubts: [doubt(0.5)] })
  })
})
