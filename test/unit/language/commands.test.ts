import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { addText } from '../../../src/main/corpus/corpus'
import { featuresOfSentence, loadInventory, phoneOf } from '../../../src/main/corpus/features'
import { guessPhone } from '../../../src/main/pronunciation/phone-set'
import { decodeFst } from '../../../src/main/marytts/language/fst'
import type { Project } from '../../../src/main/project/project'
import { languageStamp, readLanguage } from '../../../src/main/project/stored-language'
import { addPrompts, createScript } from '../../../src/main/script/store'
import { bluethroatJson } from '../../support/cli'
import { folderWith, temporaryFile, temporaryFolder } from '../../support/folders'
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

test('a correction reaches the forms of its word, and no other word of the same letters', async () => {
  const { project, call, studio } = await studioWithProject()
  const messages: unknown[] = []
  studio.on('history', ({ moved }) => messages.push(moved?.message))
  await addText(project, 'text', "Tell us of the US.\nSiobhan's dog saw us.\nSTOP it, Don, and don't stop.")
  const said = async (...words: string[]) =>
    (await call('language.rows', { words })).map(({ transcription }) => transcription.replaceAll(' ', ''))
  const confirm = (word: string, transcription?: string) => call('language.confirm', { word, transcription })
  const [us, US, dont] = await said('us', 'US', "don't")

  expect(await call('language.words', { search: 'US' })).toMatchObject({
    words: ['US', 'us'],
    counts: [1, 2]
  })
  await confirm('US', "'mu:")
  expect(await said('US', 'us', 'Us')).toEqual(["'muː", us, us])
  await confirm('US')
  await confirm('us', "'mi:")
  expect(await said('US', 'us', 'Us')).toEqual([US, "'miː", "'miː"])
  await confirm('stop', "'mi:t")
  await confirm('Don', "'mi:z")
  expect(await said('STOP', "stop's", "Don's", "don't")).toEqual(["'miːt", "'miːts", "'miːz-ɪz", dont])

  await confirm('Siobhan', "ʃi:-'vɔ:n")
  expect(messages.at(-1)).toBe("Confirmed “Siobhan”, and with it “Siobhan's”.")
  await call('language.refresh')
  expect(storedPhones(project, 2)).toMatch(/^ʃ iː v ɔː n z d/)
  await confirm("Siobhan's", "'mi:")
  expect(await said('Siobhan’s')).toEqual(["'miː"])
})

test.each([
  ['fr', 'Ange', "d'Ange", 'd m i'],
  ['tr', 'Ankara', "Ankara'da", 'm i - d a']
])('in %s, a correction of %s holds in %s', async (language, word, form, phones) => {
  const { call } = await studioWithProject(language)
  await call('language.confirm', { word, transcription: 'mi' })
  expect(await call('language.rows', { words: [form] })).toMatchObject([{ transcription: phones }])
})

test("saving eSpeak's phones unchanged changes nothing, and a changed set can keep its pronunciations", async () => {
  const { project, call } = await studioWithProject()
  await addText(project, 'text', 'We met the others.\nThey sing.')
  const { phones } = await call('language.phones')
  await call('language.savePhones', { phones: phones.toReversed() })
  expect(await call('language.overview')).toMatchObject({ origin: 'espeak' })
  expect(await call('history.state')).toEqual({})

  await call('language.savePhones', {
    phones: phones.map((phone) => (phone.name === 'ŋ' ? { ...phone, name: 'N' } : phone)),
    renamed: [['ŋ', 'N']],
    keepPronunciations: true
  })
  expect(await call('language.overview')).toMatchObject({ origin: 'own', unpronouncedSentences: 0 })
  expect(storedPhones(project, 2)).toBe('ð eɪ s ɪ N _')
})

test('every change of the language is undone and redone exactly, and never over a later one', async () => {
  const { project, call } = await studioWithProject()
  await addText(project, 'text', 'We met Nguyen.')
  async function state() {
    await call('language.refresh')
    return [readLanguage(project.db), languageStamp(project.db), storedPhones(project, 1)]
  }
  const file = temporaryFile('words.txt', "met 'mi:t\nwe 'wɪ")
  const edits = [
    () => call('language.confirm', { word: 'Nguyen', transcription: "'wɪn" }),
    () => call('language.markFunctionWord', { word: 'met', isFunction: true }),
    () => call('lexicon.import', { file }),
    () => call('language.confirm', { word: 'Nguyen', transcription: "'nu:" }),
    () => call('lexicon.clear')
  ]
  const states = [await state()]
  for (const edit of edits) states.push(await edit().then(state))
  for (const expected of states.slice(0, -1).reverse())
    expect(await call('history.undo').then(state)).toEqual(expected)
  for (const expected of states.slice(1)) expect(await call('history.redo').then(state)).toEqual(expected)

  await call('language.confirm', { word: 'we', transcription: "'wu:" })
  const step = (await call('history.state')).undo!.id
  await call('language.confirm', { word: 'we', transcription: "'wi:" })
  await expect(call('history.undo', { step })).rejects.toMatchObject({ code: 'changed-since' })
  expect(readLanguage(project.db).confirmed.get('we')).toBe("' w iː")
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

  const rulesBefore = (await call('language.overview')).rules
  const renamed = madeUpPhones.map((name) => guessPhone(name === 'a' ? 'A' : name))
  await call('language.savePhones', { phones: renamed, renamed: [['a', 'A']] })
  expect(await call('language.rows', spellings)).toEqual(
    rows.map((row) => ({ ...row, transcription: row.transcription.replaceAll('a', 'A') }))
  )
  expect(rows.at(-1)).toMatchObject({ source: 'rules' })
  expect((await call('language.overview')).rules).toEqual({ ...rulesBefore, isOutdated: false })
  await call('history.undo')
  expect(await call('language.rows', spellings)).toEqual(rows)

  await addText(project, 'more', 'Taxa qata.\nTaxa.')
  expect(await call('language.overview')).toMatchObject({
    unpronouncedSentences: 2,
    missingLetters: [
      { letter: 'x', example: 'taxa', runningWords: 2 },
      { letter: 'q', example: 'qata', runningWords: 1 }
    ]
  })
  await call('language.confirm', { word: 'taxa', transcription: 'tasa' })
  expect((await call('language.overview')).missingLetters).toMatchObject([{ letter: 'q' }])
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

test('a pack replaces no file that Bluethroat did not write, and keeps one that was edited', async () => {
  const { call } = await studioWithProject('qaa')
  await call('lexicon.import', { file: temporaryFile('words.txt', "pata ' p a t a") })
  const theirs = folderWith({ 'qaa.txt': 'My own words.' })
  await expect(call('language.exportPack', { out: theirs })).rejects.toThrow('qaa.txt')
  expect(readdirSync(theirs)).toEqual(['qaa.txt'])
  expect(readFileSync(join(theirs, 'qaa.txt'), 'utf8')).toBe('My own words.')

  const out = temporaryFolder()
  await call('language.exportPack', { out })
  writeFileSync(join(out, 'qaa.txt'), 'Edited.')
  expect((await call('language.exportPack', { out })).warnings).toHaveLength(1)
  expect(readFileSync(join(out, 'qaa.txt.bak'), 'utf8')).toBe('Edited.')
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

    const { phones } = await call('language.phones')
    await call('language.savePhones', {
      phones: phones.map((phone) => (phone.name === 'a' ? { ...phone, name: 'ɑ' } : phone)),
      renamed: [['a', 'ɑ']]
    })
    expect(await call('language.rows', { words: ['ISPARTA'] })).toMatchObject([
      { source: 'rules', transcription: "@ s - p ɑ r - ' t ɑ" }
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
