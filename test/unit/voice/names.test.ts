import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Speaker, Take } from '../../../src/common/contracts/takes'
import { describeIpa } from '../../../src/main/pronunciation/ipa'
import { encodeMuLaw, encodePcm16 } from '../../../src/main/marytts/samples'
import { equalLengthNames, htkName } from '../../../src/main/voice/hts/names'
import { decodeRaw, utteranceText } from '../../../src/main/voice/import/stage'
import { leaveOut, requireSome, unfitness } from '../../../src/main/voice/material'
import { nearestPhone } from '../../../src/main/voice/speak/plan'
import { fuzz } from '../../support/fuzz'

test('speakers get different plain names of one length, and keep those that are fit', () => {
  expect(equalLengthNames(['slt', 'bdl'])).toEqual(['slt', 'bdl'])
  expect(equalLengthNames(['Zoë', 'Anna B.', 'zoe', '李'])).toEqual(['zoexx', 'annab', 'zoex2', 'spkxx'])
  fc.assert(
    fc.property(
      fc.array(fc.string({ unit: 'grapheme' }), { minLength: 1, maxLength: 30, size: 'max' }),
      (speakers) => {
        const names = equalLengthNames(speakers)
        expect(new Set(names).size).toBe(speakers.length)
        for (const name of names) expect(name).toMatch(new RegExp(`^[a-z0-9]{${names[0].length}}$`))
      }
    )
  )
})

test('phones keep apart under their HTK names, even where case is ignored', () => {
  const names = ['a', 'A', 'aɪ', '@', 'r=', 'tʃ', 'a1', '?', '*', 'x'].map(htkName)
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length)
  for (const name of names) expect(name).toMatch(/^[A-Za-z][A-Za-z0-9]*$/)
})

test.each([
  ['ʒ', 'ʃ'],
  ['ŋ', 'n'],
  ['y', 'i'],
  ['ɔː', 'o'],
  ['b', 'p']
])('%s falls back to %s', (wanted, nearest) => {
  const available = ['t', 'a', 'n', 'i', 'l', 'o', 'p', 'ʃ', 'f'].map(describeIpa)
  expect(nearestPhone(describeIpa(wanted), available).name).toBe(nearest)
})

const utterance = String.raw`EST_File utterance
DataType ascii
version 2
EST_Header_End
Features max_id 9 ; type Text ; iform "\"She said \\\"wait\\\"; then left.\"" ; filename a.utt ;
Stream_Items
1 id _1 ; name She ;
`

test('the text of a Festival utterance is unquoted twice', () => {
  expect(utteranceText(utterance, 'a.utt')).toBe('She said "wait"; then left.')
  expect(() => utteranceText(utterance.replace('iform', 'other'), 'a.utt')).toThrow(/a\.utt.*no text/)
})

test('a Festival utterance gives text or a clear error under fuzz', () =>
  fuzz(utterance, (bytes) => utteranceText(bytes.toString(), 'a.utt')))

test('raw audio is read in either byte order without being told, and as μ-law', () => {
  const samples = Int16Array.from({ length: 800 }, (_, at) => 3000 * Math.sin(at / 9))
  for (const order of ['little', 'big'] as const)
    expect(decodeRaw(encodePcm16(samples, order), 'auto', 'a.raw')).toEqual(samples)
  for (const [encoding, form] of [
    ['mulaw', 'g711'],
    ['marytts-mulaw', 'marytts']
  ] as const) {
    const decoded = decodeRaw(
      Uint8Array.from(samples, (sample) => encodeMuLaw(sample, form)),
      encoding,
      'a.raw'
    )
    expect(Math.max(...decoded.map((sample, at) => Math.abs(sample - samples[at])))).toBeLessThanOrEqual(64)
  }
})

test('when every take seems misread, the message doubts the language and the texts', () => {
  const takes = ['a', 'b', 'c'].map(
    (promptName) => ({ promptName, speakerName: 'Li', faults: ['misread'] }) as Take
  )
  const leftOut = takes.map((take) => leaveOut(take, unfitness(take)!))
  const speaker = { name: 'Li' } as Speaker
  expect(() => requireSome([], speaker, leftOut)).toThrow(/3 of 3 takes.*another language/)
  expect(() => requireSome([], speaker, leftOut.slice(0, 1))).toThrow('Record it again')
})
