import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formatSyllables } from '../../../src/common/transcription'
import { treeRules } from '../../../src/main/pronunciation/lts/rules'
import { describerOf, guessPhone, splitterFor } from '../../../src/main/pronunciation/phone-set'
import { sonority, syllabify, withPrimaryStress } from '../../../src/main/pronunciation/syllables'
import { BinaryWriter } from '../../../src/main/marytts/binary'
import {
  type Allophones,
  allophonesOf,
  formatAllophones,
  parseAllophones
} from '../../../src/main/marytts/language/allophones'
import { formatLanguageConfig, parseLanguageConfig } from '../../../src/main/marytts/language/config'
import { decodeFst, type Label } from '../../../src/main/marytts/language/fst'
import { encodeFst } from '../../../src/main/marytts/language/fst-writer'
import { parseLexiconText } from '../../../src/main/marytts/language/lexicon-text'
import { decodeLts } from '../../../src/main/marytts/language/lts'
import { countNodes } from '../../../src/main/marytts/trees/tree'
import { fuzz } from '../../support/fuzz'
import { lacks, shared } from '../../support/needs'

const syllabified = (allophones: Allophones, text: string) =>
  formatSyllables(
    withPrimaryStress(syllabify(splitterFor(allophones).split(text).symbols, describerOf(allophones.phones)))
  )

describe.skipIf(lacks('shared'))("MaryTTS's answers", () => {
  const file = (name: string) => readFileSync(shared('marytts/languages', name))
  const expected = () => JSON.parse(file('expected.json').toString())
  const allophonesIn = (locale: string) =>
    parseAllophones(file(`allophones.${locale}.xml`).toString(), locale)

  test.each(['en_US', 'de', 'tr', 'te'])('phones, sonority and syllables of %s', (locale) => {
    const [allophones, answers] = [allophonesIn(locale), expected().allophones[locale]]
    expect(allophones.phones.map(({ name }) => name).sort()).toEqual(answers.names)
    expect(Object.fromEntries(allophones.phones.map((phone) => [phone.name, sonority(phone)]))).toEqual(
      answers.sonority
    )
    for (const { input, split, syllabify } of answers.examples ?? []) {
      expect(splitterFor(allophones).split(input).symbols.join(' ')).toBe(split)
      // MaryTTS turns this one round.
      expect(syllabified(allophones, input)).toBe(input === 'pst' ? "' p s t" : syllabify)
    }
    expect(parseAllophones(formatAllophones(allophones), locale)).toEqual(allophones)
  })

  test('syllables of the German held-out predictions, wherever MaryTTS keeps the phones in order', () => {
    const allophones = allophonesIn('de')
    const rows = file('lts-heldout.de.tsv')
      .toString()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t'))
    const inOrder = rows.filter(
      ([, , , raw, answer]) => raw && raw.replaceAll('1', '') === answer.replace(/['-]/g, '')
    )
    expect(inOrder.length).toBeGreaterThan(2000)
    const different = inOrder.filter(
      ([, , , raw, answer]) => syllabified(allophones, raw).replaceAll(' ', '') !== answer
    )
    expect(different.map(([, , , raw, answer]) => [answer, syllabified(allophones, raw)])).toEqual([])
  })

  test('the Turkish lexicon, tagger and rules', () => {
    const [lexicon, tagger] = ['tr_lexicon.fst', 'tr_pos.fst'].map((name) => decodeFst(file(name), name))
    const tree = decodeLts(file('tr.lts'), 'tr.lts')
    const rules = treeRules(tree, allophonesIn('tr'))
    const answers = expected()
    // MaryTTS's syllabifier changes the order of the phones in these.
    const reordered = {
      modernleştiren: "m o - d e r n - l e S - t I - ' r e n",
      yürütebilmemizin: "Z Z r Z t e - b I l - m e - m I - ' z I n"
    }
    for (const { word, ...answer } of answers.words) {
      expect
        .soft({
          lexicon: lexicon.lookUp(word),
          pos: tagger.lookUp(word),
          lts: tree.predict(word.toLocaleLowerCase('tr')).sounds,
          ltsSyllabified: formatSyllables(rules.predict(word).syllables) || {
            throws: 'IllegalArgumentException'
          }
        })
        .toEqual({ ...answer, ltsSyllabified: reordered[word] ?? answer.ltsSyllabified })
    }
    expect(lexicon.lookUpReverse(answers.reverseLookup.input)).toEqual(answers.reverseLookup.result)
    expect(
      tagger
        .entries()
        .map(([word]) => word)
        .sort()
    ).toEqual([...answers.posFstAllWords].sort())
    expect({ letters: tree.letters, outputs: tree.outputs, numNodes: countNodes(tree.tree.root) }).toEqual({
      ...answers['tr.lts'],
      properties: undefined,
      features: undefined
    })
    const lines = parseLexiconText(file('tr.txt').toString())
    const agreeing = lines.filter(({ word, transcription }) =>
      lexicon.lookUp(word).some((found) => found.replaceAll(' ', '') === transcription)
    )
    expect(agreeing).toHaveLength(answers.wholeLexicon.withSameTranscriptionIgnoringSpaces)
    expect(lines.filter(({ isFunction }) => isFunction)).toHaveLength(answers.wholeLexicon.markedFunctional)
  })

  test('the Turkish config', () => {
    expect(parseLanguageConfig(file('tr.config').toString(), 'tr.config')).toMatchObject({
      locale: 'tr',
      lexicon: 'jar:/marytts/language/tr/lexicon/tr_lexicon.fst',
      userDictionary: undefined,
      modules: ['marytts.modules.JPhonemiser(tr.)', 'marytts.modules.MinimalisticPosTagger(tr,tr.)']
    })
  })

  test('fuzz: rules', () => fuzz(file('tr.lts'), (bytes) => decodeLts(bytes, 'tr.lts').predict('merhaba')))
})

describe('transducers', () => {
  const apart = (word: string, output: string): Label[] => [
    ...[...word].map((letter): Label => [letter, '']),
    ['', output]
  ]
  const sample = encodeFst([apart('cat', 'k a t'), apart('cats', 'k a t s'), apart('öl', '2: l')])

  test('give back what was put in', () => {
    const text = fc.string({ unit: fc.constantFrom(...'abç𐐀 '), minLength: 1, maxLength: 6 })
    fc.assert(
      fc.property(fc.uniqueArray(fc.tuple(text, text), { selector: ([word]) => word }), (entries) => {
        const transducer = decodeFst(encodeFst(entries.map(([word, output]) => apart(word, output))), 'test')
        expect(new Map(transducer.entries())).toEqual(new Map(entries))
        for (const [word, output] of entries) expect(transducer.lookUp(word)).toEqual([output])
      }),
      { seed: 1 }
    )
  })

  test('hold more different outputs than the format has labels', () => {
    const entries = Array.from({ length: 3000 }, (_, index): [string, string] => [`w${index}`, `o${index}`])
    expect(
      new Map(decodeFst(encodeFst(entries.map(([word, output]) => apart(word, output))), 'test').entries())
    ).toEqual(new Map(entries))
  })

  test('are read without the header too, and refused when cut anywhere', () => {
    expect(decodeFst(sample.subarray(17), 'old').lookUp('öl')).toEqual(['2: l'])
    for (let length = 0; length < sample.length; length++)
      expect(() => decodeFst(sample.subarray(0, length), 'cut.fst')).toThrow('"cut.fst" cannot be read')
  })

  test('are refused if they loop, or stand for astronomically many words', () => {
    const withArcs = (arcs: number[]) =>
      arcs
        .reduce((writer, arc) => writer.i32(arc), new BinaryWriter().i32(arcs.length))
        .i32(2)
        .i32(0)
        .i32(0)
        .u8(0)
        .toBytes()
    expect(() => decodeFst(withArcs([(1 << 31) | (1 << 20)]), 'loop')).toThrow('without end')
    const doubling = Array.from(
      { length: 200 },
      (_, at) => ((at % 2) << 31) | (1 << 20) | (at + 2 - (at % 2))
    )
    expect(() => decodeFst(withArcs([...doubling, 1 << 31]), 'many')).toThrow('more words')
  })

  test('fuzz', () => fuzz(sample, (bytes) => decodeFst(bytes, 'test').entries()))
})

describe('allophones and configs', () => {
  const allophones = allophonesOf('qaa', ['a', 'tS', '<&"'].map(guessPhone))

  test('any symbol survives writing', () =>
    expect(parseAllophones(formatAllophones(allophones), 'test')).toEqual(allophones))

  test.each([
    ['<html/>', 'not <allophones>'],
    ['<allophones><vowel ph="a"/></allophones>', '0 silences'],
    ['<allophones><silence ph="_"/><vowel ph="a"/><consonant ph="a"/></allophones>', 'defined twice'],
    ['<allophones>\n<silence ph="_"/>\n<vowel ph="a', 'line 3'],
    ['<!DOCTYPE a [<!ENTITY e "x">]><allophones><silence ph="&e;"/></allophones>', 'not well-formed']
  ])('%s is refused', (xml, cause) => expect(() => parseAllophones(xml, 'test')).toThrow(cause))

  test('a written config names the five files', () => {
    const config = parseLanguageConfig(formatLanguageConfig('qaa_DE'), 'test')
    expect(config).toMatchObject({
      locale: 'qaa_DE',
      letterToSound: 'jar:/marytts/language/qaa_DE/lexicon/qaa_DE.lts'
    })
    expect(config.modules).toHaveLength(2)
  })

  test('fuzz', async () => {
    await fuzz(formatAllophones(allophones), (bytes) => parseAllophones(bytes.toString(), 'test'))
    await fuzz(formatLanguageConfig('qaa'), (bytes) => parseLanguageConfig(bytes.toString(), 'test'))
  })
})
