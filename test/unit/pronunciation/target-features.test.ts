import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createFrontend, espeakFrontend } from '../../../src/main/pronunciation/frontend'
import { bareLanguage } from '../../../src/main/pronunciation/language-data'
import { targetDefinition, targetsOf, targetVector } from '../../../src/main/pronunciation/target-features'
import { parseTargetFile } from '../../../src/main/marytts/features/target-file'
import { parseAllophones } from '../../../src/main/marytts/language/allophones'
import { lacks, shared } from '../../support/needs'

test('pauses follow the phrases, or the speaker', async () => {
  const frontend = await espeakFrontend('en-US')
  const utterance = frontend.analyse('No, go now.')
  const phones = (pausesAfter?: Set<number>) =>
    targetsOf(utterance, frontend.phoneSet, { pausesAfter })
      .map(({ phone }) => phone)
      .join(' ')
  expect(phones()).toBe('_ n oʊ _ ɡ oʊ n aʊ _')
  expect(phones(new Set([1]))).toBe('_ n oʊ ɡ oʊ _ n aʊ _')
})

test('every value is one that the definition has, also with more phones than a byte holds', async () => {
  const frontend = await espeakFrontend('en-US')
  const targets = targetsOf(
    frontend.analyse(`Well (he said): is it ${'very '.repeat(25)}long?`),
    frontend.phoneSet
  )
  const definition = targetDefinition([
    ...Array.from({ length: 300 }, (_, index) => `p${index}`),
    ...targets.map(({ phone }) => phone)
  ])
  for (const target of targets) {
    const named = targetVector(definition, target).map((code, index) => [
      definition.feature(index).name,
      definition.valueAt(index, code)
    ])
    expect(Object.fromEntries(named)).toMatchObject(target.features)
  }
})

test.skipIf(lacks('shared'))("gives MaryTTS's values for MaryTTS's pronunciation of a sentence", async () => {
  const reference = parseTargetFile(
    readFileSync(shared('marytts/features/cmu_us_arctic_slt_b0487.pfeats'), 'utf8'),
    'b0487'
  )
  const column = (name: string) =>
    reference.vectors.map((vector) =>
      reference.definition.valueAt(name, vector[reference.definition.indexOf(name)])
    )
  const [phones, inWord, inSyllable, stressed] = [
    'phone',
    'segs_from_word_start',
    'pos_in_syl',
    'stressed'
  ].map(column)
  const transcriptions: string[][] = []
  phones.forEach((phone, at) => {
    if (phone === '_') return
    if (inWord[at] === '0') transcriptions.push([])
    else if (inSyllable[at] === '0') transcriptions.at(-1)!.push('-')
    transcriptions.at(-1)!.push(...(inSyllable[at] === '0' && stressed[at] === '1' ? ["'", phone] : [phone]))
  })
  const confirmed = new Map(
    transcriptions.map((symbols, index) => [String.fromCharCode(97 + index).repeat(2), symbols.join(' ')])
  )
  const allophones = parseAllophones(
    readFileSync(shared('marytts/languages/allophones.en_US.xml'), 'utf8'),
    'en_US'
  )
  const frontend = await createFrontend({ ...bareLanguage('en-US'), allophones, confirmed })
  const targets = targetsOf(frontend.analyse(`${[...confirmed.keys()].join(' ')}.`), frontend.phoneSet)
  // Accents are placed by other rules, and MaryTTS counts the full stop as a word.
  const differs = /accent|selection_prosody|^phrase_numwords|^words_from_(phrase|sentence)_end/
  for (const { name } of reference.definition.features.filter(({ name }) => !differs.test(name))) {
    expect
      .soft(
        targets
          .map(({ features }) => features[name] ?? '0')
          .slice(1, -1)
          .join(' '),
        name
      )
      .toBe(column(name).slice(1, -1).join(' '))
  }
})
