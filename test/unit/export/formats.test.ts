import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { afterAll, describe, expect, it } from 'vitest'
import type { ExportOptions, FormatName } from '../../../src/common/contracts/export'
import { toDb } from '../../../src/main/audio/decibels'
import { samplePeak } from '../../../src/main/audio/loudness'
import { probeAudio } from '../../../src/main/audio/read'
import { carriedText } from '../../../src/main/export/formats/format'
import { exportDataset } from '../../../src/main/export/dataset'
import { formats } from '../../../src/main/export/formats/index'
import { createProject } from '../../../src/main/project/create'
import { speakerNamed } from '../../../src/main/takes/speakers'
import { addReadings, namesIn } from '../../support/export'
import { temporaryFolder } from '../../support/folders'
import { lacks } from '../../support/needs'
import { samplesIn } from '../../support/signals'

const awkward = '"Stop\\" | <b>go</b>\nمرحبا\u00a0𝒳, 21 times.'
const project = createProject(join(temporaryFolder(), 'project'), { language: 'en-US' })
addReadings(project, [
  { name: 'a1', text: awkward, speaker: 'Ann' },
  { name: 'A1', text: 'Plain words.', speaker: 'Ann' },
  { name: '../test 2', text: 'More words.', speaker: 'Ann' },
  { name: 'a1', text: 'Other words.', speaker: 'Ann-Marie' }
])
afterAll(() => project.close())
const ann = speakerNamed(project, 'Ann').id

async function exported(format: FormatName, options: Partial<ExportOptions> = { speaker: ann }) {
  const result = await exportDataset(project, temporaryFolder(), { format, ...options })
  const text = (name: string) => readFileSync(join(result.folder, name), 'utf8')
  const names = namesIn(result.folder).filter((name) => name !== 'report.html')
  const { rateHz } = await probeAudio(
    join(
      result.folder,
      names.find((name) => name.endsWith('.wav'))!
    )
  )
  return { ...result, names, rateHz, text, lines: (name: string) => text(name).split('\n').slice(0, -1) }
}

describe('the layout of', () => {
  it('wav is the audio alone, under names that are safe everywhere', async () => {
    const { names, rateHz, text } = await exported('wav')
    expect([names, rateHz]).toEqual([['A1_2.wav', '__test_2.wav', 'a1.wav'], 16_000])
    expect(text('report.html')).toMatch(/Ids changed[^]*\.\.\/test 2/)
  })

  it('ljspeech has three columns, with numbers spelled out in the last', async () => {
    const { lines, names, rateHz, warnings, text } = await exported('ljspeech')
    const carried = '"Stop\\" <b>go</b> مرحبا\u00a0𝒳,'
    expect(lines('metadata.csv')[0]).toBe(`a1|${carried} 21 times.|${carried} twenty-one times.`)
    expect([names.at(-1), rateHz]).toEqual(['wavs/a1.wav', 22_050])
    expect(warnings[0]).toContain('("|", line break)')
    expect(text('report.html')).toContain('&#60;b&#62;go')
    expect(text('report.html')).not.toMatch(/<b>|<script|https?:/)
  })

  it('piper has a column for the speaker only where there are several', async () => {
    expect((await exported('piper')).lines('metadata.csv')[1]).toBe('A1_2|Plain words.')
    const { lines, names } = await exported('piper', {})
    expect(lines('metadata.csv')[3]).toBe('Ann_Marie_a1|Ann_Marie|Other words.')
    expect(names).toContain('wav/Ann_Marie_a1.wav')
  })

  it('huggingface carries any text, and has a folder for each side of a split', async () => {
    const { lines, names } = await exported('huggingface')
    expect(JSON.parse(lines('metadata.jsonl')[0])).toEqual({
      file_name: 'audio/a1.wav',
      text: awkward,
      speaker: 'Ann'
    })
    expect(names).toContain('audio/__testx_2.wav')

    const split = await exported('huggingface', { validationPercent: 25 })
    const listed = (side: string) =>
      split.lines(`${side}/metadata.jsonl`).map((line) => `${side}/${JSON.parse(line).file_name}`)
    expect(listed('validation')).toHaveLength(1)
    expect([...listed('train'), ...listed('validation')].sort()).toEqual(
      split.names.filter((name) => name.endsWith('.wav'))
    )
  })

  it('nemo is ASCII, with absolute paths and true durations', async () => {
    const { lines, text, folder } = await exported('nemo', {})
    expect(text('manifest.json')).toMatch(/^[ -~\n]+$/)
    const entries = lines('manifest.json').map((line) => JSON.parse(line))
    expect(entries[0]).toMatchObject({ audio_filepath: join(folder, 'wavs', 'Ann_a1.wav'), text: awkward })
    expect(entries[0].duration).toBeCloseTo((await probeAudio(entries[0].audio_filepath)).frames / 22_050, 5)
    expect(entries.map(({ speaker }) => speaker)).toEqual([0, 0, 0, 1])
  })

  it('kaldi has one order by utterance and by speaker', async () => {
    const { lines, folder } = await exported('kaldi', {})
    const ids = ['Ann-.._test_2', 'Ann-A1_2', 'Ann-a1', 'Ann_Marie-a1']
    expect(lines('wav.scp')).toEqual(ids.map((id) => `${id} ${join(folder, 'wav', id)}.wav`))
    expect(lines('utt2spk')).toEqual(ids.map((id) => `${id} ${id.split('-')[0]}`))
    expect(lines('spk2utt')).toEqual([`Ann ${ids.slice(0, 3).join(' ')}`, `Ann_Marie ${ids[3]}`])
    expect(lines('text')[2]).toBe('Ann-a1 "Stop\\" | <b>go</b> مرحبا 𝒳, 21 times.')
  })

  it('mfa has every word of its transcripts in the dictionary', async () => {
    const { lines, names, text } = await exported('mfa')
    const known = lines('dictionary.dict').map((line) => /^(\S+)\t\S+( \S+)*$/.exec(line)![1])
    expect(text('Ann/A1_2.lab')).toBe('plain words\n')
    expect(text('Ann/a1.lab')).toMatch(/^stop .*twenty.one times\n$/)
    expect(known).toEqual(expect.arrayContaining(text('Ann/a1.lab').trim().split(' ')))
    expect(names).toContain('Ann/a1.wav')
  })

  it('festvox escapes backslashes and quotes', async () => {
    const { lines } = await exported('festvox')
    expect(lines('etc/txt.done.data')[0]).toBe('( a1 "\\"Stop\\\\\\" | <b>go</b> مرحبا\u00a0𝒳, 21 times." )')
  })

  it('marytts has half a second of silence and a peak of 0.9', async () => {
    const { text, folder } = await exported('marytts')
    const samples = await samplesIn(join(folder, 'wav', 'a1.wav'))
    expect(text('text/A1_2.txt')).toBe('Plain words.\n')
    expect(samples.length / 16_000).toBeCloseTo(1.6, 1)
    expect(toDb(samplePeak(samples))).toBeCloseTo(toDb(0.9), 2)
  })
})

describe.skipIf(lacks('python3'))('any text survives Python', () => {
  const unit = fc.oneof(
    fc.constantFrom(...'"|\\\n\r\0\x1c\x85\u2028\ufeff, '),
    fc.string({ unit: 'binary', maxLength: 2 })
  )
  const texts = fc.sample(fc.string({ unit }), 300).map((text) => `${text}x`)

  it.each([
    ['piper', 'metadata.csv', '[row[-1] for row in csv.reader(io.StringIO(data), delimiter="|")]'],
    ['ljspeech', 'metadata.csv', '[text for _, text, _ in (line.split("|") for line in data.splitlines())]'],
    ['huggingface', 'metadata.jsonl', '[json.loads(line)["text"] for line in data.splitlines()]'],
    ['nemo', 'manifest.json', '[json.loads(line)["text"] for line in data.splitlines()]'],
    ['kaldi', 'text', '[line.split(" ", 1)[1] for line in data.splitlines()]']
  ] as const)('as %s reads it', async (name, list, parser) => {
    const rows = texts.map((text, index) => {
      const id = `s${1000 + index}`
      return { id, speaker: 's', path: `${id}.wav`, seconds: 1, text: carriedText(text, formats[name]).text }
    })
    const dataset = { folder: '/data', language: 'en', speakers: new Map([['s', 's']]), rows, isSplit: false }
    const input = (await formats[name].files({ ...dataset, loadFrontend: () => Promise.reject() })).get(list)
    const program = `import csv, io, json, sys; data = sys.stdin.buffer.read().decode(); print(json.dumps(${parser}))`
    expect(JSON.parse(execFileSync('python3', ['-c', program], { input, encoding: 'utf8' }))).toEqual(
      rows.map(({ text }) => text)
    )
  })
})
