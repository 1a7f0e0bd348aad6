import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { readAudio } from '../../../src/main/audio/read'
import { parseTargetFile } from '../../../src/main/marytts/features/target-file'
import { parseLab } from '../../../src/main/marytts/labels/xwaves'
import { parseProperties } from '../../../src/main/marytts/properties'
import { listTakes, takePath } from '../../../src/main/takes/store'
import { bluethroat } from '../../support/cli'
import { contentsOf, killAmongWriting } from '../../support/export'
import { folderWith, temporaryFolder } from '../../support/folders'
import { studioWithProject } from '../../support/studio'
import { recordedStudio, sentences } from '../../support/voices'

let studio: Awaited<ReturnType<typeof recordedStudio>>
let folder: string
const read = (file: string) => readFileSync(join(folder, file), 'utf8')
const linesOf = (file: string) => read(file).trimEnd().split('\n')
/** HTK's patterns: `*` is any text and `%` one character, which a mask captures. */
const pattern = (text: string) =>
  new RegExp(
    `^${text
      .replace(/[^\w*%]/g, '\\$&')
      .replaceAll('*', '.*')
      .replace(/%+/, (run) => `(.{${run.length}})`)}$`
  )

beforeAll(async () => {
  studio = await recordedStudio({ Zoë: 99, happy: 60, Bo: 10 }, sentences.slice(0, 2))
  folder = join(temporaryFolder(), 'hts')
  await studio.call('voice.hts', { folder, train: ['Bo', 'Zoë'], adapt: ['happy'] })
})
afterAll(() => studio.close())

test('the configuration names the speakers, finds them by its mask and gives each a pitch range', () => {
  const config = Object.fromEntries(parseProperties(read('hts.config')))
  expect(config).toMatchObject({
    dataSet: 'Field_work',
    trainSpkr: 'boxxx zoexx',
    adaptSpkr: 'happy',
    spkrMask: '*/Field_work_%%%%%_*'
  })
  const ranges = config.f0Ranges.split('  ').map((range) => range.split(' '))
  expect(ranges.map(([name]) => name)).toEqual(['boxxx', 'zoexx', 'happy'])
  const [low, high, middle] = ranges.map(([, lowHz, highHz]) => Math.sqrt(Number(lowHz) * Number(highHz)))
  expect([low > 50, low < middle, middle < high, high < 220]).toEqual([true, true, true, true])
  for (const [name] of ranges) {
    const files = readdirSync(join(folder, 'data/raw', name))
    expect(files.map((file) => pattern(config.spkrMask).exec(`raw/${name}/${file}`)?.[1])).toEqual([
      name,
      name
    ])
  }
})

test("an utterance's audio, text, labels and features agree", async () => {
  const name = 'happy/Field_work_happy_p2'
  const { rateHz, channels } = await readAudio(join(folder, `wav/${name}.wav`))
  const raw = readFileSync(join(folder, `data/raw/${name}.raw`))
  expect([rateHz, channels.length, raw.length]).toEqual([16000, 1, 2 * channels[0].length])
  expect(channels[0].every((sample, at) => sample * 32768 === raw.readInt16LE(2 * at))).toBe(true)
  expect(read(`text/${name}.txt`).trim()).toBe(sentences[1])

  const { definition, vectors } = parseTargetFile(read(`phonefeatures/${name}.pfeats`), name)
  const phones = vectors.map((vector) => definition.valueAt('phone', vector[0]))
  for (const kind of ['lab', 'phonelab'])
    expect(parseLab(read(`${kind}/${name}.lab`)).segments.map(({ label }) => label)).toEqual(phones)
  expect(definition.valueAt('style', vectors[1][definition.indexOf('style')])).toBe('happy')

  const aliases = new Map(linesOf('trickyPhones.txt').map((line) => line.split(' ') as [string, string]))
  const [mono, full] = ['mono', 'full'].map((kind) =>
    linesOf(`data/labels/${kind}/${name}.lab`).map((line) => line.split(' '))
  )
  expect(mono.map(([, , phone]) => phone)).toEqual(phones.map((phone) => aliases.get(phone) ?? phone))
  expect(full.map(([start, end, label]) => [start, end, /-(\w+)\+/.exec(label)![1]])).toEqual(mono)
  expect(Number(mono.at(-1)![1]) / 1e7).toBeCloseTo(channels[0].length / rateHz, 2)
})

test('every label answers one question about each of its phones and features, and those that follow from them', () => {
  const questions = linesOf('data/questions/questions_qst001.hed').map((line) => {
    const [, name, patterns] = /^QS "([^"\s]+)"\t\{(\S+)\}$/.exec(line)!
    return { name, patterns: patterns.split(',').map(pattern) }
  })
  expect(new Set(questions.map(({ name }) => name)).size).toBe(questions.length)
  const answersOf = (label: string) =>
    questions.filter(({ patterns }) => patterns.some((one) => one.test(label))).map(({ name }) => name)
  const labels = linesOf('data/labels/full/boxxx/Field_work_boxxx_p1.lab').map((line) => line.split(' ')[2])
  for (const label of labels) {
    expect(label).toMatch(/^[!-~]{1,255}$/)
    expect(answersOf(label).filter((name) => name.includes('_is_'))).toHaveLength(5)
    expect(answersOf(label).filter((name) => /[^<]=/.test(name))).toHaveLength(
      linesOf('hmmFeatures.txt').length
    )
  }
  const inCat = [
    'phone_is_k',
    'phone_cplace_velar',
    'prev_phone_vowel',
    'next_next_phone_is_t',
    'stressed=1',
    'words_from_phrase_start<=1'
  ]
  expect(answersOf(labels[3])).toEqual(expect.arrayContaining(inCat))
})

test('the folder imports into another project as the same speakers, prompts and audio, and only once', async () => {
  const { project, call } = await studioWithProject()
  expect(await call('voice.import', { folder })).toEqual({
    takes: 6,
    duplicates: 0,
    speakers: ['boxxx', 'happy', 'zoexx'],
    refused: [],
    warnings: []
  })
  const take = listTakes(project).find(
    ({ speakerName, promptName }) => speakerName === 'happy' && promptName === 'p2'
  )!
  expect(take.text).toBe(sentences[1])
  const [imported, written] = await Promise.all(
    [takePath(project, take), join(folder, 'wav/happy/Field_work_happy_p2.wav')].map(readAudio)
  )
  expect(Buffer.from(imported.channels[0].buffer).equals(Buffer.from(written.channels[0].buffer))).toBe(true)
  expect(await call('voice.import', { folder })).toMatchObject({ takes: 0, duplicates: 6 })
})

test('big-endian audio imports with Festival utterances, and a file with no text is named', async () => {
  const { project, call } = await studioWithProject()
  const raw = readFileSync(join(folder, 'data/raw/happy/Field_work_happy_p1.raw')).swap16()
  const source = folderWith({
    'hts/data/raw/a01.raw': raw,
    'hts/data/raw/a02.raw': raw,
    'hts/data/utts/a01.utt': `EST_File utterance\r\nEST_Header_End\r\nFeatures type Text ; iform "\\"\\\\\\"Cats\\\\\\", she said.\\"" ;\r\n`
  })
  const { takes, refused } = await call('voice.import', { folder: source, rateHz: 32000, speaker: 'Ann' })
  expect([takes, refused]).toEqual([1, [expect.stringMatching(/a02\.raw.*has no text/)]])
  expect(listTakes(project)).toMatchObject([
    { text: '"Cats", she said.', speakerName: 'Ann', rateHz: 32000, frames: raw.length / 2 }
  ])
  expect(listTakes(project)[0].measures!.pitchHz).toBeGreaterThan(150)
})

test('a run that is killed leaves the earlier data whole', async () => {
  const before = contentsOf(folder)
  await killAmongWriting(
    ['voice', 'hts', studio.project.folder, folder, '--train', 'Bo', 'Zoë', '--rate', '48000'],
    folder,
    1
  )
  expect(contentsOf(folder)).toEqual(before)
})

test('a later run removes the speakers that it no longer has, and bad speakers are refused', async () => {
  await studio.call('voice.hts', { folder, train: ['Bo'], dataSet: 'cmu_us_arctic' })
  expect(read('hts.config')).toContain('spkrMask = */cmu_us_arctic_%%%_*')
  expect(readdirSync(join(folder, 'data/raw'))).toEqual(['box'])

  const unused = join(temporaryFolder(), 'unused')
  await expect(studio.call('voice.hts', { folder: unused, train: ['Bo'], adapt: ['Bo'] })).rejects.toThrow(
    'named twice'
  )
  await expect(studio.call('voice.hts', { folder: unused, train: ['default'] })).rejects.toThrow(
    'has no takes'
  )
  const { status, stderr } = bluethroat([
    'voice',
    'hts',
    studio.project.folder,
    unused,
    '--train',
    'Bo',
    'Cy'
  ])
  expect([status, stderr, existsSync(unused)]).toEqual([1, expect.stringContaining('no speaker "Cy"'), false])
})
