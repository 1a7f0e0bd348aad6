import { expect, test } from 'vitest'
import { searchMatcher } from '../../../src/common/search'

test.each([
  ['Straße', 'STRASSE'],
  ['Cœur d’été', "d'ete coeur"],
  ['Łódź, Tromsø, Đà Nẵng', 'lodz tromso da nang'],
  ['İstanbul ışık', 'istanbul IŞIK'],
  ['Οδός', 'ΟΔΟΣ'],
  ['Ёлка', 'елка'],
  ['أَحْمَد', 'احمد'],
  ['ｶﾞﾗｽ ＡＢＣ', 'ガラス abc']
])('%s and %s find each other', (one, other) => {
  expect(searchMatcher(other)(one)).toBe(true)
  expect(searchMatcher(one.replaceAll(',', ''))(other)).toBe(true)
})

test.each([
  ['мой', 'мои'],
  ['कुल', 'कल'],
  ['がき', 'かき'],
  ['한', '하']
])('%s is not found by %s', (text, query) => expect(searchMatcher(query)(text)).toBe(false))
