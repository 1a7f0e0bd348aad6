import { expect, test } from 'vitest'
import { highlight } from '../../../src/renderer/corpus/highlight'

test.each([
  ['Then the Café opened.', 'the cafe op', ['the', 'Café', 'op']],
  ['Then the Café opened.', 'op (.*) ', []],
  ['إِنَّ اللَّهَ مَعَنَا', 'الله ', ['اللَّهَ']],
  ['Die Straße in Łódź', 'STRASSE lodz', ['Straße', 'Łódź']],
  ['Cafe\u0301 ﬁne', 'cafe fi', ['Cafe\u0301', 'ﬁ']],
  ['この世界は広い', '世界', ['世界']]
])('%s, searched for %s', (text, query, marked) => {
  const runs = highlight(text, query)
  expect(runs.map((run) => run.text).join('')).toBe(text)
  expect(runs.filter(({ isMatch }) => isMatch).map((run) => run.text)).toEqual(marked)
})
