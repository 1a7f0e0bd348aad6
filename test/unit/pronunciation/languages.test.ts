import createModule from '@echogarden/espeak-ng-emscripten'
import { expect, test } from 'vitest'
import { loadEspeak, WORD_SEPARATOR } from '../../../src/main/pronunciation/espeak'
import { espeakVoices } from '../../../src/main/pronunciation/espeak-voices'
import { espeakFrontend } from '../../../src/main/pronunciation/frontend'
import { listLanguages, resolveLanguage } from '../../../src/main/pronunciation/languages'
import { spellNumbers } from '../../../src/main/pronunciation/numbers'

test.each([
  ['en_us', { kind: 'espeak', tag: 'en-US', voice: 'en-US' }],
  ['en', { kind: 'espeak', voice: 'en-US' }],
  ['de-AT', { kind: 'espeak', tag: 'de-AT', voice: 'de' }],
  ['es-MX', { kind: 'espeak', voice: 'es-419' }],
  ['zh-CN', { kind: 'espeak', voice: 'cmn' }],
  ['cmn', { kind: 'espeak', tag: 'zh' }],
  ['yo', { kind: 'other', name: 'Yoruba' }],
  ['mzm', { kind: 'other' }],
  ['hi-Latn', { kind: 'other' }],
  ['qaa', { kind: 'other' }],
  ['x-elvish', { kind: 'other' }],
  ['xx', { kind: 'unknown' }],
  ['', { kind: 'malformed' }],
  ['en US', { kind: 'malformed' }],
  ['../de', { kind: 'malformed' }]
])('resolves "%s"', (tag, expected) => expect(resolveLanguage(tag)).toMatchObject(expected))

test('lists each of the voices that eSpeak has, under a valid tag', async () => {
  const { eSpeakNGWorker } = await createModule()
  const voices = new eSpeakNGWorker().list_voices().map(({ identifier }) => identifier.split('/').at(-1))
  expect(espeakVoices.map(([, voice]) => voice).sort()).toEqual(voices.sort())
  for (const { tag } of listLanguages()) expect(() => new Intl.Locale(tag), tag).not.toThrow()
})

test('refuses to load a language that eSpeak lacks', async () => {
  await expect(loadEspeak('qaa')).rejects.toMatchObject({ code: 'unknown-language' })
})

test('synthesis names the phones as the front end does, word by word and without gaps', async () => {
  const words = ['big', 'yellow', 'fish']
  const { phones, samples } = (await loadEspeak('en-US')).synthesize(words.join(WORD_SEPARATOR))
  const frontend = await espeakFrontend('en-US')
  const spoken = words.map((_, index) =>
    phones.filter(({ word }) => word === index).map(({ phone }) => phone)
  )
  expect(spoken).toEqual(words.map((word) => frontend.analyse(word).phones.slice(0, -1)))
  expect([...phones.map(({ startFrame }) => startFrame), samples.length]).toEqual([
    0,
    ...phones.map(({ endFrame }) => endFrame)
  ])
})

test('two languages can take turns with the one eSpeak', async () => {
  const [german, french] = [await loadEspeak('de'), await loadEspeak('fr')]
  const first = german.phonemes('chance')
  expect(french.phonemes('chance')).not.toEqual(first)
  expect(german.phonemes('chance')).toEqual(first)
})

test.each([
  ['en-US', 'in 1455, 1905 and 2003', 'in fourteen fifty-five, nineteen oh five and two thousand three'],
  [
    'en-US',
    '1,455 men, the 21st, the 1990s',
    'one thousand four hundred fifty-five men, the twenty-first, the nineteen nineties'
  ],
  ['en-US', '$1, $3.50 or $2 million', 'one dollar, three dollars fifty cents or two million dollars'],
  ['en-US', '3.14 at 10:05 is 50%.', 'three point one four at ten oh five is fifty percent.'],
  ['en-US', 'a B52, 007, -4 and 3-4', 'a B fifty-two, zero zero seven, minus four and three-four'],
  ['de', 'Es sind 1.200,5 oder 7.', 'Es sind eintausendzweihundert komma fünf oder sieben.'],
  ['ar', '٣', 'ثلاثة'],
  ['qaa', 'ka 12 mu', 'ka 12 mu']
])('spells numbers in %s: %s', (tag, text, spelled) => expect(spellNumbers(text, tag)).toBe(spelled))
