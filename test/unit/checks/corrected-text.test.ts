import { expect, test } from 'vitest'
import { correctedText } from '../../../src/main/checks/corrected-text'

const text = 'Six spoons of yellow snow peas for Siobhan today.'

test.each([
  [
    'yellow',
    '6 spoons of fresh no peas for Shivon today.',
    'Six spoons of fresh snow peas for Siobhan today.'
  ],
  ['yellow', '6 spoons of snow peas for Shivon today.', 'Six spoons of snow peas for Siobhan today.'],
  [
    'peas',
    '6 spoons of yellow snow peas and beans for Shivon today.',
    'Six spoons of yellow snow peas and beans for Siobhan today.'
  ],
  ['Six', 'Spoons of yellow snow peas for Shivon today.', 'Spoons of yellow snow peas for Siobhan today.'],
  ['today', '6 spoons of yellow snow peas for Siobhan.', 'Six spoons of yellow snow peas for Siobhan.'],
  [
    'today',
    '6 spoons of yellow snow peas for Shivon today, please.',
    'Six spoons of yellow snow peas for Siobhan today, please.'
  ],
  ['snow', ' Please shut the window.', 'Please shut the window.']
])('with a doubt of “%s”, “%s” changes only what is doubted', (word, heard, corrected) => {
  const from = text.indexOf(word)
  expect(correctedText(text, heard, [{ from, to: from + word.length }])).toBe(corrected)
})
