import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { edgesOf } from '../../../src/common/contracts/label-pins'
import { encodeWav } from '../../../src/main/audio/wav/write'
import { staleTakes } from '../../../src/main/checks/labels/models'
import { labelsOf } from '../../../src/main/checks/labels/store'
import { bluethroat, bluethroatJson } from '../../support/cli'
import { folderWith, temporaryFile, temporaryFolder } from '../../support/folders'
import { datasetOf, reading, readingWav } from '../../support/readings'
import { studioWithProject } from '../../support/studio'

const said = 'My sister never drinks coffee before the evening meal.'
const prompt = 'My sister never drinks coffee or strong black tea before the evening meal.'

test('takes are labelled and flagged, and corrections outlast realignment, a new text and a new pronunciation', async () => {
  const { project, call } = await studioWithProject()
  const dataset = await datasetOf([
    'Several farmers sell melons near the river.',
    [prompt, said],
    'Please shut the window.'
  ])
  await call('takes.import', { paths: [dataset] })
  await call('takes.check')
  const misread = async () =>
    (await call('takes.list'))
      .filter(({ flags }) => flags.includes('misread'))
      .map(({ promptName }) => promptName)
  expect(await misread()).toEqual(['p2'])
  expect((await call('labels.speakers'))[0].trainedSeconds).toBeGreaterThan(2)

  const [, { id: take }, last] = await call('takes.list')
  const [{ from, to }] = (await call('labels.verdict', { take })).doubtful
  expect(prompt.slice(from, to)).toContain('strong black')
  await call('labels.setSensitivity', { sensitivity: 'off' })
  expect(await misread()).toEqual([])
  await call('labels.setSensitivity', { sensitivity: 'normal' })
  expect(await misread()).toEqual(['p2'])

  const labels = labelsOf(project.db, take)!
  const frame = labels.words.at(-1)!.startFrame + 333
  const edge = edgesOf(labels).lastIndexOf(frame - 333)
  await call('labels.correct', { take, pins: [{ edge, frame }] })
  const lastWord = () => labelsOf(project.db, take)!.words.at(-1)
  await call('labels.retrain')
  expect(lastWord()).toMatchObject({ text: 'meal', startFrame: frame })

  await call('takes.correctText', { take, text: said })
  expect(await call('labels.checkReading', { take })).toMatchObject({ misread: false })
  expect(lastWord()).toMatchObject({ text: 'meal', startFrame: frame })

  await call('language.confirm', { word: 'meal', transcription: "' m iː ə l" })
  await call('takes.check')
  expect(
    labelsOf(project.db, take)!
      .phones.slice(-5, -1)
      .map(({ phone }) => phone)
  ).toEqual(['m', 'iː', 'ə', 'l'])
  expect(lastWord()).toMatchObject({ startFrame: frame })

  const out = join(temporaryFolder(), 'units')
  const report = await call('labels.writeUnits', { source: { speaker: last.speaker }, folder: out })
  expect(report).toMatchObject({ matched: 3, mismatches: [], refused: [] })

  rmSync(join(project.folder, last.file))
  expect(await call('labels.retrain')).toEqual([expect.stringContaining('p3')])
})

test('a language with no eSpeak voice is labelled from its letters, and learns from its takes', async () => {
  const { project, call } = await studioWithProject('qaa')
  const lines = [
    'sama kulo pita nesu',
    'lima soti kepu nasa',
    'tuki mesa polu sina',
    'nalu pise koma tusi',
    'kasi lupe tomi sanu'
  ]
  const wrong: [string, string] = ['pesi tuna loka misu', 'mola kisu nopa tuli']
  await call('takes.import', { paths: [await datasetOf([...lines, wrong], 'fi')] })
  await call('takes.check')
  const takes = await call('takes.list')
  expect(takes.map(({ flags }) => flags.includes('misread'))).toEqual([
    false,
    false,
    false,
    false,
    false,
    true
  ])
  const { words, rateHz } = labelsOf(project.db, takes[0].id)!
  expect(words.map(({ text }) => text)).toEqual(lines[0].split(' '))
  for (const { startFrame, endFrame } of words) expect((endFrame - startFrame) / rateHz).toBeCloseTo(0.4, 0.5)
})

test('texts that we cannot hear are not judged, but texts that are shifted by one are all misread', async () => {
  const lines = [
    'Ma reggel korán keltem fel.',
    'A kutya a kertben játszik.',
    'Holnap vonattal utazunk haza.',
    'Szeretem a friss kenyeret.',
    'Este sokáig olvastunk együtt.'
  ]
  const statesOf = async (language: string, prompts: string[]) => {
    const { call } = await studioWithProject(language)
    const pairs = lines.map((line, at): [string, string] => [prompts[at], line])
    await call('takes.import', { paths: [await datasetOf(pairs, 'hu')] })
    await call('takes.check')
    return new Set(
      (await call('takes.list')).map(({ words, flags }) => `${words} ${flags.includes('misread')}`)
    )
  }
  expect(await statesOf('hu', [...lines.slice(1), lines[0]])).toEqual(new Set(['wrong true']))
  // A spelling in which the letters do not mean what they do in IPA.
  const cipher = (line: string) =>
    line
      .toLowerCase()
      .replace(/[a-z]/g, (letter) => String.fromCharCode(97 + ((letter.charCodeAt(0) + 6) % 26)))
  expect(await statesOf('qaa', lines.map(cipher))).toEqual(new Set(['not-judged false']))
})

test('a false start is trimmed off, and the exported labels have every word of the spoken form', async () => {
  const { project, call } = await studioWithProject()
  const [falseStart, whole] = await Promise.all(['My sister never', said].map((text) => reading(text)))
  const samples = Float32Array.from([...falseStart.samples, ...whole.samples])
  const written = said.replace('evening meal', 'EM')
  const dataset = folderWith({
    'metadata.csv': `p1|${written}\n`,
    'wavs/p1.wav': encodeWav({ rateHz: whole.rateHz, channels: [samples] })
  })
  await call('takes.import', { paths: [dataset] })
  const form = [{ from: written.indexOf('EM'), to: written.length - 1, words: 'evening meal' }]
  project.db.prepare('UPDATE takes SET spoken_form = ?').run(JSON.stringify(form))
  await call('takes.check')
  const [take] = await call('takes.list')
  expect(take).toMatchObject({ repaired: true, words: 'right', faults: [] })
  expect(labelsOf(project.db, take.id)!.words[0].startFrame / take.rateHz).toBeCloseTo(
    falseStart.samples.length / take.rateHz + 0.4,
    1
  )
  expect(staleTakes(project.db, [take.id])).toEqual([])

  const { folder: out } = await call('export.run', {
    format: 'ljspeech',
    labels: ['textgrid'],
    folder: temporaryFolder()
  })
  const [wordTier] = readFileSync(join(out, 'labels/textgrid/p1.TextGrid'), 'utf8').split('name = "phones"')
  expect(wordTier.match(/(?<=text = ")[^"]+/g)).toEqual(said.slice(0, -1).split(' '))
  const units = { source: { speaker: take.speaker }, folder: join(temporaryFolder(), 'units') }
  expect(await call('labels.writeUnits', units)).toMatchObject({ matched: 1, mismatches: [] })
})

test('a voice-building folder has its pauses repaired, and other mismatches are listed and fixed', async () => {
  const { call } = await studioWithProject()
  const lab = (phones: string) =>
    `#\n${phones
      .split(' ')
      .map((phone, at) => `${(at + 1) / 5} 125 ${phone}\n`)
      .join('')}`
  const folder = folderWith({
    'ehmm/lab/good.lab': lab('pau ssil s iː pau'),
    'ehmm/lab/unpaused.lab': lab('s iː'),
    'ehmm/lab/wrong.lab': lab('pau s uː pau'),
    'ehmm/lab/broken.lab': '0.1 125 s\n',
    ...Object.fromEntries(
      ['good', 'unpaused', 'wrong', 'broken', 'unlabelled'].map((name) => [`text/${name}.txt`, 'See.'])
    )
  })
  const out = join(temporaryFolder(), 'units')
  const write = () => call('labels.writeUnits', { source: { folder }, folder: out })
  const listed = () => readFileSync(join(out, 'basenames.lst'), 'utf8')
  const { mismatches, ...report } = await write()
  expect(report).toMatchObject({
    matched: 2,
    repaired: 1,
    refused: [expect.stringContaining('broken.lab'), expect.stringContaining('unlabelled')]
  })
  expect(mismatches).toMatchObject([{ name: 'wrong', position: 2, featurePhones: ['_', 's', 'iː', '_'] }])
  expect(listed()).toBe('good\nunpaused\n')

  const fix = (name: string, labels: string) => call('labels.fixUnits', { folder: out, name, labels })
  await expect(fix('wrong', mismatches[0].labels.replace('0.6', '0.1'))).rejects.toThrow(
    'before the label above'
  )
  await expect(fix('../../wrong', mismatches[0].labels)).rejects.toThrow('leads outside')
  expect(await fix('wrong', mismatches[0].labels.replace('uː', 'iː'))).toBeUndefined()
  expect(listed()).toBe('good\nunpaused\nwrong\n')
  expect((await write()).mismatches).toEqual([])

  await expect(call('labels.writeUnits', { source: { folder }, folder })).rejects.toMatchObject({
    code: expect.stringMatching(/no-labels|folder-not-empty/)
  })
  expect(existsSync(join(folder, 'phonelab'))).toBe(false)
})

test('align gives an entry for each space-separated word, and refuses silence', async () => {
  const file = temporaryFile('take.wav', await readingWav('Twenty well known songs, sung softly.'))
  const text = '20 well-known songs — "sung" softly.'
  const { words, phones, misread } = bluethroatJson('align', file, '--text', text, '--language', 'en_US')
  expect(words.map((word: { text: string }) => word.text)).toEqual(text.split(' '))
  expect(words[3].end).toBe(words[3].start)
  expect(words[0].start).toBeCloseTo(0.4, 1)
  expect(phones[1]).toMatchObject({ phone: 't', start: words[0].start })
  expect(misread).toBe(false)

  writeFileSync(file, readFileSync(file).fill(0, 44))
  const { status, stderr } = bluethroat(['align', file, '--text', text, '--language', 'en'])
  expect([status, stderr]).toEqual([1, expect.stringMatching(/take\.wav.*No speech was heard/)])
})
