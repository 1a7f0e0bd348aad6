import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formatSyllables } from '../../../src/common/transcription'
import { createFrontend, espeakFrontend, type Frontend } from '../../../src/main/pronunciation/frontend'
import { frontendFiles, loadSavedFrontend } from '../../../src/main/pronunciation/frontend-files'
import { bareLanguage } from '../../../src/main/pronunciation/language-data'
import { prosodyNames, wordsOf } from '../../../src/main/pronunciation/utterance'
import { folderWith } from '../../support/folders'
import { lacks, shared } from '../../support/needs'

const said = (frontend: Frontend, text: string) =>
  wordsOf(frontend.analyse(text)).map(({ syllables }) => formatSyllables(syllables))
const english = await espeakFrontend('en-US')

describe('English', () => {
  test('gives triples as MaryTTS lays them out', () => {
    const triples = english
      .triples('Hello world')
      .map(({ phone, next, prosody }) => `${phone} ${next} ${prosodyNames[prosody]}`)
    expect(triples).toEqual([
      'h ə 0',
      'ə l 0',
      'l oʊ pre-nuclear',
      'oʊ w pre-nuclear',
      'w ɜː nuclear',
      'ɜː l nuclear',
      'l d nuclear',
      'd _ nuclear',
      '_ _ 0'
    ])
  })

  test.each([
    ['Is it ready?', 'finalHigh'],
    ['It is ready.', 'finalLow'],
    ['It is ready; go.', 'final'],
    ['If it is ready, go.', 'finalHigh']
  ])('ends the first phrase of "%s" with %s', (text, name) => {
    const { phones, prosody } = english.analyse(text)
    expect(prosodyNames[prosody[phones.indexOf('_') - 1]]).toBe(name)
  })

  test.each([
    ['Mr. Smith met Dr. J. Watson in the U.S. today.', 1],
    ['A well-known man paid 3.50 at 10:30.', 1],
    ['Wait - no (not yet), then go!', 4],
    ['So did I. Then we left.', 2]
  ])('finds the phrases of "%s"', (text, count) => expect(english.analyse(text).phrases).toHaveLength(count))

  test('gives function words their weak forms, but not at the end of a phrase', () => {
    expect(said(english, 'a cat')[0]).toBe('ɐ')
    expect(said(english, 'plan A')[1]).toBe("' eɪ")
    expect([said(english, 'the cat')[0], said(english, 'the apple')[0]]).toEqual(['ð ə', 'ð ɪ'])
  })

  test('names what it cannot read, and the next word is none the worse', () => {
    const { tokens } = english.analyse('good привет 東京 ¤ 😀 morning')
    expect(tokens.map(({ problem }) => problem)).toEqual([
      undefined,
      'foreign-script',
      'foreign-script',
      'strange-symbol',
      'strange-symbol',
      undefined
    ])
    expect(formatSyllables(tokens[5].syllables)).toBe("' m ɔːɹ - n ɪ ŋ")
  })

  test('reads curly apostrophes, soft hyphens and decomposed accents like plain ones', () => {
    expect(said(english, 'isn’t won\u00adder cafe\u0301')).toEqual(said(english, "isn't wonder café"))
  })

  test.skipIf(lacks('espeak-ng'))('agrees with the espeak-ng program on content words', () => {
    const words = ['thought', 'measure', 'kitchen', 'strength', 'yellow', 'judge']
    const { stdout } = spawnSync('espeak-ng', ['-q', '--ipa', '-v', 'en-us', words.join('. ')], {
      encoding: 'utf8'
    })
    expect(words.map((word) => english.analyse(word).phones.slice(0, -1).join(''))).toEqual(
      stdout.replace(/[ˈˌ]/g, '').trim().split(/\s+/)
    )
  })

  test('fuzz: any text gives tokens in their places, and a prosody for each phone', () => {
    const piece = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 4 }),
      fc.string({ maxLength: 8 }),
      fc.constantFrom(' ', '1,2.3', '$', 'th', '東京', '[[a]]')
    )
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        const text = pieces.join('')
        const { tokens, phones, prosody } = english.analyse(text)
        for (const token of tokens) expect(text.startsWith(token.text, token.offset)).toBe(true)
        expect(prosody).toHaveLength(phones.length)
        expect(phones.at(-1) ?? '_').toBe('_')
      }),
      { seed: 1, numRuns: 300 }
    )
  })
})

describe('readings', () => {
  test('Mandarin keeps its four tones apart, and reads a character by its word', async () => {
    const mandarin = await espeakFrontend('zh-CN')
    expect(mandarin.analyse('妈麻马骂').phones.filter((phone) => phone.startsWith('ɑ'))).toEqual([
      'ɑ1',
      'ɑ2',
      'ɑ3',
      'ɑ4'
    ])
    expect(mandarin.spokenText('银行')).toBe('yin2 hang2')
    expect(mandarin.spokenText('行走')).toBe('xing2 zou3')
  })

  test('Japanese reads kanji, particles and doubled consonants', async () => {
    const japanese = await espeakFrontend('ja')
    expect(japanese.spokenText('今日は学校へ行って')).toBe('キョー ワ ガッコー エ イッテ')
    expect(japanese.analyse('猫は').tokens.map(({ partOfSpeech }) => partOfSpeech)).toEqual([
      'content',
      'function'
    ])
  })

  test.skipIf(lacks('shared')).each(['de', 'tr', 'ta', 'ar', 'ja', 'zh-CN'])(
    'real sentences in %s have few problems and no stray symbols',
    async (tag) => {
      const frontend = await espeakFrontend(tag)
      const lines = gunzipSync(readFileSync(shared('data/sentences', `${tag}-common-voice.txt.gz`)))
        .toString()
        .split('\n')
      const utterances = lines
        .filter((_, index) => index % Math.floor(lines.length / 100) === 50)
        .map((line) => frontend.analyse(line))
      const tokens = utterances.flatMap(({ tokens }) => tokens)
      expect(tokens.filter(({ problem }) => problem).length / tokens.length).toBeLessThan(0.03)
      expect(
        utterances
          .flatMap(({ phones }) => phones)
          .filter((phone) => phone !== '_' && !frontend.phoneSet.admits(phone))
      ).toEqual([])
    }
  )
})

describe('look-up', () => {
  const data = {
    ...bareLanguage('en-US'),
    confirmed: new Map([
      ['nguyen', "' w ɪ n"],
      ['sampa', "' s { m - p @"]
    ]),
    lexicon: new Map([
      ['Nguyen', "' n uː"],
      ['Polish', "' p oʊ - l ɪ ʃ"],
      ['polish', "' p ɑː - l ɪ ʃ"]
    ]),
    functionWords: new Map([
      ['the', false],
      ['cat', true]
    ])
  }

  test('tries the user dictionary, then the lexicon as written, then eSpeak', async () => {
    const frontend = await createFrontend(data)
    expect(frontend.analyse('Nguyen POLISH cat sampa').tokens.map(({ source }) => source)).toEqual([
      'confirmed',
      'lexicon',
      'espeak',
      'espeak'
    ])
    expect(said(frontend, 'Polish polish')).toEqual([...data.lexicon.values()].slice(1))
    expect(frontend.analyse('the cat').tokens.map(({ accent }) => accent?.tone)).toEqual(['H*', undefined])
  })

  test('eSpeak says a corrected word as it was corrected', async () => {
    const frontend = await createFrontend(data)
    const { phones } = frontend.espeak!.synthesize(frontend.spokenText('Nguyen, Polish [[fish]]'))
    expect(
      phones
        .map(({ phone }) => phone)
        .filter((phone) => phone !== '_')
        .join(' ')
    ).toBe('w ɪ n p oʊ l ɪ ʃ f ɪ ʃ')
  })

  test('a listed word keeps its hyphen, and confirming "a" as it stands keeps its weak form', async () => {
    const confirmed = new Map([
      ['co-op', "' k oʊ - ɑː p"],
      ['a', "' eɪ"],
      ['the', 'ð iː']
    ])
    const frontend = await createFrontend({ ...bareLanguage('en-US'), confirmed })
    expect(said(frontend, 'a Co-op, the co-star')).toEqual([
      'ɐ',
      confirmed.get('co-op'),
      'ð iː',
      "' k oʊ",
      "' s t ɑːɹ"
    ])
  })

  test('a saved front end speaks as the original does', async () => {
    const frontend = await createFrontend(data)
    const folder = folderWith(Object.fromEntries(frontendFiles(frontend)))
    const text = 'The Polish cat met Nguyen.'
    expect((await loadSavedFrontend(folder)).analyse(text)).toEqual(frontend.analyse(text))
  })

  test('letters stand in for the phones of a language that eSpeak lacks', async () => {
    expect(said(await createFrontend(bareLanguage('qaa')), "Ñandú ha'a")).toEqual([
      "' ñ a n - d ú",
      "' h a - ʼ a"
    ])
  })

  test.each([
    ['qaa', 'İki İKİ i\u0307ki I\u0307ki', 'i k i'],
    ['gag', 'İlık İLIK', 'i l ı k'],
    ['qaa', 'J\u030ca ǰa ǰa\ufe0f', 'ǰ a'],
    ['qaa', 'A\u1dc4b a\u1dc4b', 'a\u1dc4 b']
  ])('in %s, neither capitals nor loose marks make phones of their own: %s', async (tag, text, phones) => {
    const frontend = await createFrontend(bareLanguage(tag))
    const spoken = said(frontend, text).map((word) => word.replace(/['-] /g, ''))
    expect(spoken).toEqual(text.split(' ').map(() => phones))
  })
})
