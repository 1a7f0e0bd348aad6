import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { formatSyllables } from '../../../src/common/transcription'
import { accuracyOf } from '../../../src/main/pronunciation/lts/evaluate'
import { encodeModel } from '../../../src/main/pronunciation/lts/model-file'
import { NgramModel } from '../../../src/main/pronunciation/lts/ngram'
import { decodeRules, type Rules } from '../../../src/main/pronunciation/lts/rules'
import { trainModel } from '../../../src/main/pronunciation/lts/train'
import { trainTree } from '../../../src/main/pronunciation/lts/train-tree'
import { alignedWords } from '../../../src/main/pronunciation/lts/training-set'
import { guessPhone } from '../../../src/main/pronunciation/phone-set'
import { allophonesOf, formatAllophones } from '../../../src/main/marytts/language/allophones'
import { encodeTree } from '../../../src/main/marytts/trees/binary'
import { unwatchedJob } from '../../../src/main/runtime/job'
import { bluethroat, bluethroatJson } from '../../support/cli'
import { folderWith } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { madeUpPhones, madeUpWords } from '../../support/made-up-language'

const allophones = allophonesOf('qaa', madeUpPhones.map(guessPhone))
const words = madeUpWords(400)
const [unseen, entries] = [words.slice(0, 100), words.slice(100)]
const set = { tag: 'qaa', phones: allophones.phones, entries }
const model = encodeModel(trainModel(set, unwatchedJob()))
const accuracy = (rules: Rules) =>
  accuracyOf(unseen.map(([word, truth]) => [formatSyllables(rules.predict(word).syllables), truth]))

test('the model learns digraphs, context and stress from the end', () => {
  const { right, rightWithMarks } = accuracy(decodeRules(model, 'model'))
  expect(right).toBe(100)
  expect(rightWithMarks).toBeGreaterThanOrEqual(97)
})

test('the tree learns them too, but for stress, which lies beyond its view', () => {
  expect(
    accuracy(decodeRules(encodeTree(trainTree(alignedWords(set, unwatchedJob()))), 'tree', allophones)).right
  ).toBe(100)
})

test('an unseen accent is dropped, and an unseen letter makes the prediction doubtful', () => {
  const rules = decodeRules(model, 'model')
  expect(rules.predict('MÁTE')).toEqual(rules.predict('mate'))
  expect(rules.predict('maxe')).toMatchObject({ isWhole: false, certainty: 0 })
  expect(rules.predict('')).toMatchObject({ syllables: [] })
})

test('a script whose letters are syllables is learnt', () => {
  const sounds = { か: 'c a', み: 'm i', さ: 's a n', と: 't e' }
  const pairs = Object.entries(sounds).flatMap(([a, first]) =>
    Object.entries(sounds).map(([b, second]): [string, string] => [a + b, `' ${first} - ${second}`])
  )
  const rules = decodeRules(encodeModel(trainModel({ ...set, entries: pairs }, unwatchedJob())), 'model')
  expect(
    rules
      .predict('さとみ')
      .syllables.flatMap(({ phones }) => phones)
      .join(' ')
  ).toBe('s a n t e m i')
})

test('the n-gram probabilities after any history sum to one', () => {
  const ngrams = new NgramModel(
    [
      [1, 2, 3],
      [1, 2, 2, 4],
      [3, 1],
      [1, 2, 3]
    ],
    6,
    3
  )
  let state = ngrams.start
  for (const graphone of [1, 2, 5, 3, 1]) {
    const total = [0, 1, 2, 3, 4, 5].reduce((sum, next) => sum + Math.exp(ngrams.score(state, next)), 0)
    expect(total).toBeCloseTo(1, 5)
    ngrams.score(state, graphone)
    state = ngrams.next
  }
})

test('fuzz', () => fuzz(model, (bytes) => decodeRules(bytes, 'model').predict('mate'), 30))

describe('the command line', () => {
  const lexicon = `${entries.map(([word, text]) => `${word}|${text}\n`).join('')}odd|q\n`
  const folder = folderWith({
    'words.txt': lexicon,
    'allophones.qaa.xml': formatAllophones(allophones),
    'cut.rules': model.subarray(0, 999)
  })
  const at = (name: string) => join(folder, name)

  test('trains, predicts and inspects, with a model and with a bare tree', () => {
    const trained = bluethroat([
      'lts',
      'train',
      at('words.txt'),
      '--allophones',
      at('allophones.qaa.xml'),
      '--out',
      at('both.lts'),
      '--tree',
      at('qaa.lts')
    ])
    expect(trained).toMatchObject({ status: 0, stderr: expect.stringContaining('Line 301') })
    const [word, truth] = unseen[0]
    expect(bluethroat(['lts', 'predict', at('both.lts')], `\ufeff${word}\r\n\r\nxx\r\n`).stdout).toBe(
      `${word}\t${truth}\nxx\t\n`
    )
    expect(bluethroat(['lts', 'predict', at('qaa.lts')], 'cema').stdout).toBe("cema\t' tS e - m a\n")
    expect(bluethroatJson('inspect', at('both.lts'))).toMatchObject({
      type: 'letter-to-sound tree',
      context: 2,
      model: { words: 300 }
    })
  })

  test('refuses a cut model and a file that is no lexicon', () => {
    expect(bluethroat(['lts', 'predict', at('cut.rules')], 'a')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cut short')
    })
    const trained = bluethroat([
      'lts',
      'train',
      at('allophones.qaa.xml'),
      '--allophones',
      at('allophones.qaa.xml'),
      '--out',
      at('none')
    ])
    expect(trained).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('does not fit the phone set')
    })
    expect(existsSync(at('none'))).toBe(false)
  })
})
