import fc from 'fast-check'
import { expect, test } from 'vitest'
import { lexiconFormats } from '../../../src/common/contracts/language'
import { formatSyllables } from '../../../src/common/transcription'
import { phonesOfLexicon, readLexicon } from '../../../src/main/pronunciation/lexicon-reader'
import { formatLexicon } from '../../../src/main/pronunciation/lexicon-writer'
import { guessPhone } from '../../../src/main/pronunciation/phone-set'
import { lexiconLines } from '../../../src/main/language/lexicon-files'
import { parseLexiconText } from '../../../src/main/marytts/language/lexicon-text'
import { fuzz } from '../../support/fuzz'

const phones = 'a e: @ k t s ts l'.split(' ').map(guessPhone)
const read = (text: string | Buffer) =>
  readLexicon(lexiconLines(Buffer.from(text), 'test', { language: 'de' }), phones)
const clean = "Käse 'ke:-s@\nals 'als functional\n"

test.each<[string, string | Buffer]>([
  ['bars', "# comment\n\nKäse|' k e: - s @\nals|' a l s|functional"],
  ['a user dictionary', "Käse | 'ke:s@\nals | 'als | functional\n"],
  ['tabs and IPA marks', 'Käse\t/ˈkeː.s@/\r\nals\tˈals\tfunctional\r\n'],
  ['stress digits', ';;; comment\nKäse  k e:1 s @0\nKäse(2)  k e:1 s @0 # variant\nals  a1 l s functional\n'],
  ['probabilities', "Käse\t0.99\t0.1\t1.0\t1\t' k e: s @\nals\t1\t' a l s\tfunctional\n"],
  ['a spreadsheet', `Word;Transcription;\n"Käse";"'ke:-s@";\n;;\nals;'als;functional\n`],
  [
    'a title and other columns',
    "My words\tals\nNo.\tSAMPA\tWord\t\n1\t'ke:-s@\tKäse\t\n2\t'als\tals\tfunctional\n"
  ],
  ['group names above the heading', `Entry;Pronunciation;\nWord;SAMPA;\nKäse;'ke:-s@;\nals;'als;functional`],
  ['remarks below the heading', `Word;Phones;\n(text);(as said);\nKäse;'ke:-s@;\nals;'als;functional`],
  ['merged heading cells', `Wort;Laute;\n;SAMPA;\nKäse;'ke:-s@;\nals;'als;functional`],
  ['a repeated heading', `Word;IPA\nKäse;'ke:-s@\nWord;IPA\nals;'als;functional`],
  [
    'a heading in unknown words',
    "Sanasto\tArvot\nSana\tÄänteet\nKäse\t' k e: s @\nals\t' a l s\tfunctional\nals\t' a l s"
  ],
  ['the words last', `Transcription,Word\n' k e: s @,Käse\n"' a l s",als,functional\n`],
  ['commas', `Käse,'ke:-s@\nals,'als,functional\n`],
  ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['Latin-1', Buffer.from(clean, 'latin1')],
  ['decomposed accents, a BOM and old line ends', `\ufeff${clean.normalize('NFD').replaceAll('\n', '\r')}`]
])('a lexicon saved with %s reads like a clean one', (_, text) => {
  expect(read(clean).words).toEqual(
    new Map([
      ['Käse', "' k e: - s @"],
      ['als', "' a l s"]
    ])
  )
  expect(read(text)).toEqual(read(clean))
})

test('a bad line is reported by its number, and the rest are kept', () => {
  const lexicon = read("# words\nals 'als\nqual 'kval\nleer\nstrich '-\nals 'alts\n")
  expect([...lexicon.words.keys()]).toEqual(['als'])
  expect(lexicon).toMatchObject({
    badLines: [{ line: 3, word: 'qual', reason: 'the phone set has no "v"' }, { line: 5 }],
    untranscribed: 1,
    alternatives: 1
  })
})

test.each(['word\tphones\n\tk a\n\tt a\n\ts a', 'phones,count\nk a,1\nt a,2\ns a,3'])(
  'where the words are missing, no phone is taken for one: %j',
  (text) => {
    const { words, badLines } = read(text)
    expect(words.size).toBe(0)
    expect(badLines.at(-1)).toMatchObject({ line: 4, reason: 'it has no word' })
  }
)

test('a lexicon in capitals is lowered by the rules of its language', () => {
  const words = (language: string) =>
    lexiconLines(Buffer.from('İLK i l k\nILIK 1 l 1 k'), 'test', { language }).map(({ word }) => word)
  expect(words('tr-TR')).toEqual(['ilk', 'ılık'])
  expect(words('de')).toEqual(['ilk', 'ilik'])
})

test('CMUdict is read into IPA, or brings its own phones', () => {
  const lines = parseLexiconText("ABOUT  AH0 B AW1 T\nBUT  B AH1 T\n'BOUT  B AW1 T")
  expect(readLexicon(lines, 'ə ʌ aʊ b t'.split(' ').map(guessPhone)).words.get('about')).toBe("ə - ' b aʊ t")
  const own = phonesOfLexicon(lines)
  expect(own.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    'AH vowel',
    'AW vowel',
    'B consonant',
    'T consonant'
  ])
  expect(readLexicon(lines, own).words.get('but')).toBe("' B AH T")
})

test.each(lexiconFormats)('what is written as %s is read back', (format) => {
  const syllable = fc.tuple(fc.constantFrom('k', 't', 'ts'), fc.constantFrom('a', 'e:', '@'))
  const entry = fc.tuple(
    fc.stringMatching(/^[a-zä]{1,8}$/),
    fc.array(syllable, { minLength: 1, maxLength: 3 }),
    fc.constantFrom([], ['t', 's'])
  )
  fc.assert(
    fc.property(fc.uniqueArray(entry, { minLength: 1, selector: ([word]) => word }), (words) => {
      const entries = words.map(([word, syllables, coda]): [string, string] => [
        word,
        [
          formatSyllables(
            syllables.map((phones, at) => ({ phones, stress: at === 0 && format !== 'mfa' ? 1 : 0 }))
          ),
          ...coda
        ].join(' ')
      ])
      expect([...read(formatLexicon({ tag: 'de', phones, entries }, new Set(), format)).words]).toEqual(
        entries
      )
    }),
    { seed: 1, numRuns: 50 }
  )
})

test('fuzz', () => fuzz(`${clean}a|'a\nb\t0.5\tk a\n`.repeat(3), read))
