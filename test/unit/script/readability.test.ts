import { describe, expect, it } from 'vitest'
import type { WordCount } from '../../../src/main/corpus/words'
import { exclamation, question, statement } from '../../../src/main/script/engine/moods'
import { createJudge, type Evidence } from '../../../src/main/script/readability/judge'
import { moodOf } from '../../../src/main/script/readability/mood'

function judgeOf(evidence: Partial<Evidence> = {}) {
  return createJudge({ language: 'en', wordCounts: new Map(), confirmed: new Set(), sample: [], ...evidence })
}

const countsOf = (entries: [word: string, count: number, lowercase?: number][]) =>
  new Map<string, WordCount>(entries.map(([word, count, lowercase = count]) => [word, { count, lowercase }]))

describe('readability', () => {
  it.each([
    ['She paid 40 pounds.', 'numbers'],
    ['اندلعت الحرب عام ١٩٣٩.', 'numbers'],
    ['He left (or so they say).', 'marks'],
    ['Well... I wonder.', 'marks'],
    ['"Stop right there, she said.', 'marks'],
    ['Not on your life,’ he replied.', 'marks'],
    ['Ask the NHS about it.', 'abbreviations'],
    ['We met at seven p.m. on Monday.', 'abbreviations'],
    ['It was written by J. Smith.', 'abbreviations'],
    ['The lake is ten km long.', 'abbreviations'],
    ['and then they went home.', 'unfinished'],
    ['These are the reasons:', 'unfinished'],
    ['.إنه الخيار الوحيد', 'unfinished'],
    ['A heading with no stop', 'unfinished'],
    ['Well, i never did.', 'words']
  ])('finds the fault in %s', (text, fault) => expect(judgeOf().faultOf(text)).toBe(fault))

  it.each([
    'Mr. Brown and Dr. Green took the boys’ coats.',
    '“Is it you?” she asked.',
    "'Come in,' he said, 'and don't wait.'",
    'So am I.',
    'Rhythm is a well-known gift, isn’t it?',
    '„Guten Morgen“, sagte sie.',
    'Πού είναι το σπίτι;',
    '「おはよう」と言った。',
    'हा लेख आहे।'
  ])('finds none in %s', (text) => expect(judgeOf().faultOf(text)).toBeUndefined())

  it('waives a rule that the ordinary sentences of a corpus break, and says so', () => {
    const judge = judgeOf({ sample: Array(30).fill('no capitals or stops here') })
    expect([judge.faultOf('just like the others'), judge.faultOf('but with 7 digits')]).toEqual([
      undefined,
      'numbers'
    ])
    expect(judge.waived).toEqual(['unfinished'])
  })

  it('learns rare words and names from a corpus that is large enough, and trusts confirmed ones', () => {
    const rare: [string, number, number?][] = [
      ['recieved', 1],
      ['zbigniew', 2, 0],
      ['anna', 400, 0]
    ]
    const wordCounts = countsOf([['the', 100_000], ...rare])
    const faults = (evidence: Partial<Evidence>) =>
      ['We recieved it.', 'We met Zbigniew.', 'We met Anna.'].map(judgeOf(evidence).faultOf)
    expect(faults({ wordCounts })).toEqual(['words', 'names', undefined])
    expect(faults({ wordCounts, confirmed: new Set(['zbigniew']) })).toEqual(['words', undefined, undefined])
    expect(faults({ wordCounts: countsOf([['the', 500], ...rare]) })).toEqual([
      undefined,
      undefined,
      undefined
    ])
  })

  it('finds a foreign name in Mandarin by its loose characters', () => {
    const wordCounts = countsOf(
      [...'布热津斯基']
        .map((character): [string, number] => [character, 9000])
        .concat([
          ['出生', 9000],
          ['朋友', 9000]
        ])
    )
    const { faultOf } = judgeOf({ language: 'zh', wordCounts })
    expect([faultOf('布热津斯基出生了。'), faultOf('他也是我的朋友。')]).toEqual(['names', undefined])
  })

  it('tells the mood by the closing mark', () => {
    expect(['“Why?”', 'لماذا؟', 'Γιατί;', '快走！', 'What? No.', 'Well;'].map(moodOf)).toEqual([
      ...[question, question, question],
      ...[exclamation, statement, statement]
    ])
  })
})
