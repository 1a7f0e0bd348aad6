import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { addText } from '../../../src/main/corpus/corpus'
import { featuresOfSentence, loadInventory, phoneOf } from '../../../src/main/corpus/features'
import { guessPhone } from '../../../src/main/pronunciation/phone-set'
import { decodeFst } from '../../../src/main/marytts/language/fst'
import type { Project } from '../../../src/main/project/project'
import { addPrompts, createScript } from '../../../src/main/script/store'
import { bluethroatJson } from '../../support/cli'
import { temporaryFile, temporaryFolder } from '../../support/folders'
import { madeUpPhones, madeUpText, madeUpWords } from '../../support/made-up-language'
import { lacks, shared } from '../../support/needs'
import { studioWithProject } from '../../support/studio'

function storedPhones({ corpus }: Project, sentence: number) {
  const { names } = loadInventory(corpus)
  return [...featuresOfSentence(corpus, sentence as never)!].map((entry) => names[phoneOf(entry)]).join(' ')
}

test('a corrected name reaches its sentences and no others, and can be withdrawn', async () => {
  const { project, call } = await studioWithProject()
  await addText(project, 'text', 'We met Nguyen.\nWe met the others.\n')
  const before = storedPhones(project, 1)
  project.corpus.exec('UPDATE sentences SET features = substr(features, 1, 4) WHERE id = 2')
  await expect(call('language.confirm', { word: 'Nguyen', transcription: 'wQn' })).rejects.toThrow(
    'has no "Q"'
  )
  await call('language.confirm', { word: 'Nguyen', transcription: 'ˈwi:n' })
  await call('language.refresh')
  expect([storedPhones(project, 1), storedPhones(project, 2)]).toEqual(['w iː m ɛ t w iː n _', 'w iː'])
  expect(await call('language.overview')).toMatchObject({
    confirmedWords: 1,
    runningWords: 7,
    runningConfirmed: 1,
    isCorpusStale: false
  })
  expect((await call('language.words', { view: 'confirmed' })).words).toEqual(['Nguyen'])
  expect((await call('language.words', { search: 'Siobhan' })).words).toEqual(['Siobhan'])

  const script = createScript(project, 'Script').id
  addPrompts(project, script, [{ text: 'We met Smith in Москва.' }])
  expect((await call('language.words', { script })).words.slice(0, 2)).toEqual(['Москва', 'Smith'])

  const covered = async () => (await call('script.coverage', { script })).diphones.covered
  addPrompts(project, script, [{ text: 'We met Nguyen.' }])
  const coveredWhileCorrected = await covered()
  await call('language.confirm', { word: 'nguyen' })
  await call('language.refresh')
  expect(storedPhones(project, 1)).toBe(before)
  expect(await covered()).toBeGreaterThan(coveredWhileCorrected)
})

test('a lexicon in other phones is refused until they are adopted, and that can be undone', async () => {
  const { call } = await studioWithProject()
  const file = temporaryFile(
    'words.txt',
    ['a', 'b', 'c', 'd', 'e'].map((word) => `${word}x '{ k S @`).join('\n')
  )
  await expect(call('lexicon.import', { file })).rejects.toMatchObject({ code: 'other-phones' })
  expect(await call('language.overview')).toMatchObject({ origin: 'espeak', lexiconWords: 0 })
  await call('lexicon.import', { file, adoptPhones: true })
  expect(await call('language.rows', { words: ['ax'] })).toMatchObject([
    { source: 'lexicon', transcription: "' { - k S @" }
  ])
  await call('language.resetPhones')
  expect(await call('language.overview')).toMatchObject({ origin: 'espeak', misfits: 5 })
  await call('language.undo')
  expect(await call('language.overview')).toMatchObject({ origin: 'own', misfits: 0 })
})

test('a made-up language is trained, and its pack gives another project the same pronunciations', async () => {
  const words = madeUpWords(80)
  const { project, call } = await studioWithProject('qaa')
  await addText(project, 'text', madeUpText(words, 60))
  await expect(call('language.train')).rejects.toMatchObject({ code: 'no-words' })
  await call('language.savePhones', { phones: madeUpPhones.map(guessPhone) })
  await call('lexicon.import', {
    file: temporaryFile(
      'words.txt',
      words
        .slice(1, 40)
        .map((entry) => entry.join('|'))
        .join('\n')
    )
  })
  await call('language.confirm', { word: words[0][0], transcription: words[0][1] })
  await call('language.markFunctionWord', { word: words[0][0], isFunction: true })
  expect(await call('language.train')).toMatchObject({ words: 40, heldOut: { words: 40 } })
  const doubtful = await call('language.words', { view: 'uncertain' })
  const gains = (await call('language.rows', { words: doubtful.words })).map(
    ({ certainty = 1 }, at) => doubtful.counts[at] * (1 - certainty)
  )
  expect(gains[0]).toBeGreaterThan(0)
  expect(gains).toEqual([...gains].sort((a, b) => b - a))

  const pack = temporaryFolder()
  await call('language.exportPack', { out: pack })
  expect(readdirSync(pack)).toEqual(
    expect.arrayContaining(['qaa.config', 'allophones.qaa.xml', 'qaa_lexicon.fst', 'qaa_pos.fst', 'qaa.lts'])
  )
  expect(new Map(decodeFst(readFileSync(join(pack, 'qaa_lexicon.fst')), 'fst').entries())).toEqual(
    new Map(words.slice(0, 40))
  )
  const spellings = { words: words.map(([word]) => word) }
  const rows = await call('language.rows', spellings)
  const second = await studioWithProject('qaa')
  await second.call('language.importPack', { paths: [pack] })
  expect(await second.call('language.rows', spellings)).toEqual(rows)

  writeFileSync(join(pack, 'qaa_lexicon.fst'), 'no transducer')
  await expect(second.call('language.importPack', { paths: [pack] })).rejects.toThrow(
    'qaa_lexicon.fst" cannot be read'
  )
  expect(await second.call('language.rows', spellings)).toEqual(rows)

  const renamed = madeUpPhones.map((name) => guessPhone(name === 'a' ? 'A' : name))
  await call('language.savePhones', { phones: renamed, renamed: [['a', 'A']] })
  const kept = await call('language.rows', { words: spellings.words.slice(0, 40) })
  expect(kept.map(({ transcription }) => transcription)).toEqual(
    words.slice(0, 40).map(([, text]) => text.replaceAll('a', 'A'))
  )
})

test('neither a path in a config nor a link leads an import out of its folder', async () => {
  const { project, call } = await studioWithProject()
  await addText(project, 'text', 'The cat sat on the mat.\n')
  const pack = temporaryFolder()
  await call('language.exportPack', { out: pack })
  const outside = temporaryFile('secret.txt', "secret | ' s æ t\n")
  symlinkSync(outside, join(pack, 'secret.txt'))
  writeFileSync(
    join(pack, 'en_US.config'),
    `${readFileSync(join(pack, 'en_US.config'))}\nen_US.userdict = ${outside}\n`
  )
  const report = await call('language.importPack', { paths: [pack] })
  expect(report).toMatchObject({
    words: 5,
    notes: expect.arrayContaining([expect.stringContaining('"secret.txt"')])
  })
  expect(await call('language.overview')).toMatchObject({ confirmedWords: 0 })
})

describe.skipIf(lacks('shared'))("MaryTTS's Turkish", () => {
  test('is picked from a folder of several languages, and gives the published answers', async () => {
    const { call } = await studioWithProject('tr')
    const report = await call('language.importPack', { paths: [shared('marytts/languages')] })
    expect(report.badLineCount).toBe(0)
    const rows = await call('language.rows', { words: ['balinam', 'ISPARTA', 'bir'] })
    expect(rows).toMatchObject([
      { source: 'lexicon', transcription: "b a - l I - ' n a m" },
      { source: 'rules', transcription: "@ s - p a r - ' t a" },
      { isFunction: true }
    ])
  })

  test.each([
    ['tr_lexicon.fst', { type: 'transducer', encoding: 'UTF-8' }],
    ['allophones.tr.xml', { type: 'allophones', phones: 31 }],
    ['tr.config', { type: 'language configuration', locale: 'tr' }],
    ['tr.txt', { type: 'lexicon', words: 9345, functionWords: 11 }]
  ])('inspect describes %s', (name, fields) =>
    expect(bluethroatJson('inspect', shared('marytts/languages', name))).toMatchObject(fields)
  )
})
