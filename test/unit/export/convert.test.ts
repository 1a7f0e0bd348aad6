import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { type AudioSettings, defaultAudio } from '../../../src/common/contracts/conversion'
import { toDb } from '../../../src/main/audio/decibels'
import { loudnessLufs, samplePeak, truePeak } from '../../../src/main/audio/loudness'
import { probeAudio } from '../../../src/main/audio/read'
import { convertFiles } from '../../../src/main/export/convert'
import { earlierTakes } from '../../../src/main/export/folder-input'
import { folderForInputs } from '../../../src/main/export/origins'
import { unwatchedJob } from '../../../src/main/runtime/job'
import { bluethroat } from '../../support/cli'
import { contentsOf, namesIn } from '../../support/export'
import { folderWith, temporaryFolder } from '../../support/folders'
import { lacks } from '../../support/needs'
import * as signals from '../../support/signals'

const { recording, samplesIn, wavOf } = signals
const sound = wavOf(recording())
const untouched = { highpassHz: 0, trimSeconds: null, level: 'off' } as const

async function convert(input: string, changes: Partial<AudioSettings> = {}, folder = temporaryFolder()) {
  const settings = { ...defaultAudio, ...changes }
  const result = await convertFiles({ inputs: [input], folder, allTakes: false, settings }, unwatchedJob())
  return { ...result, read: (name: string) => samplesIn(join(folder, name)) }
}

describe('conversion', () => {
  it('with all processing off gives the input', async () => {
    const extremes = wavOf(Float32Array.of(1, -1, 0, 2 ** -15, 0.5))
    const { folder } = await convert(folderWith({ 'a.wav': sound, 'b.wav': extremes }), untouched)
    expect(fs.readFileSync(join(folder, 'a.wav')).equals(sound)).toBe(true)
    expect(fs.readFileSync(join(folder, 'b.wav'))).toEqual(extremes)
  })

  it('trims to the margin, pads missing silence, and fades at the cuts', async () => {
    const noisy = signals.mixed(signals.noise(2, 16_000, -55), 16_000, [0.05, signals.voice(1, 16_000)])
    const { read } = await convert(folderWith({ 'a.wav': wavOf(noisy) }), { trimSeconds: 0.3, level: 'off' })
    const clip = await read('a.wav')
    expect(clip.length / 16_000).toBeCloseTo(1.6, 1)
    expect(samplePeak(clip.subarray(0, 0.24 * 16_000))).toBe(0)
    expect(samplePeak(clip.subarray(-8))).toBeLessThan(samplePeak(clip.subarray(-800)) / 10)
  })

  it('levels each file, holds peaks at the ceiling, and leaves silence alone', async () => {
    const input = folderWith({
      'faint.wav': wavOf(signals.scaledBy(recording(), -55), 16_000, 'float'),
      'short.wav': wavOf(signals.voice(0.2, 16_000)),
      'peaky.wav': wavOf(
        signals.mixed(recording(1, 16_000, 0.01), 16_000, [1, Float32Array.of(0.6, 0.6, -0.6)])
      ),
      'room.wav': wavOf(signals.noise(1, 16_000, -65))
    })
    const { read, warnings } = await convert(input)
    expect(loudnessLufs(await read('faint.wav'), 16_000)).toBeCloseTo(-23, 1)
    expect(loudnessLufs(await read('short.wav'), 16_000)).toBeCloseTo(-23, 1)
    expect(toDb(truePeak(await read('peaky.wav')))).toBeCloseTo(-1.03, 1)
    expect(toDb(samplePeak(await read('room.wav')))).toBeLessThan(-55)
    expect(warnings).toEqual([
      expect.stringMatching(/room\.wav.*silent/),
      expect.stringMatching(/^1 of 3 files stayed below/)
    ])
  })

  it('turns down what would pass full scale, even with levelling off', async () => {
    const input = folderWith({ 'hot.wav': wavOf(signals.tone(440, 0.5, 16_000, 3), 16_000, 'float') })
    const { read, warnings } = await convert(input, untouched)
    expect(
      signals.largestDifference(await read('hot.wav'), signals.tone(440, 0.5, 16_000, 0.9966))
    ).toBeLessThan(1e-3)
    expect(warnings).toEqual([expect.stringContaining('full scale')])
  })

  it('gives one gain to each recording session, and then one to all', async () => {
    const takes = { 'a.wav': [0, 0], 'b.wav': [9, -4], 'c.wav': [18, -2], 'd.wav': [29, -15] }
    const input = temporaryFolder()
    for (const [name, [minute, gainDb]] of Object.entries(takes)) {
      fs.writeFileSync(join(input, name), wavOf(signals.scaledBy(recording(), gainDb)))
      fs.utimesSync(join(input, name), 1e9, 1e9 + minute * 60)
    }
    const levelled = await convert(input, { level: 'session' })
    const levels = await Promise.all(
      Object.keys(takes).map(async (name) => loudnessLufs(await levelled.read(name), 16_000))
    )
    expect(signals.largestDifference(levels, [-21, -25, -23, -23])).toBeLessThan(0.05)
    expect(levelled.warnings).toEqual([])

    const scaled = await convert(input, { level: 'session', peakDbfs: -3 }, levelled.folder)
    const peaks = await Promise.all(
      Object.keys(takes).map(async (name) => toDb(samplePeak(await scaled.read(name))))
    )
    expect(signals.largestDifference(peaks, [-3, -7, -5, -5])).toBeLessThan(0.05)
  })

  it('warns when the file times are those of a copy', async () => {
    const { warnings } = await convert(folderWith({ 'a.wav': sound, 'b.wav': sound, 'c.wav': sound }), {
      level: 'session'
    })
    expect(warnings).toEqual([expect.stringContaining('copy')])
  })

  it('drops earlier takes, but not files that merely end in a letter', () => {
    const takes = ['w0001a.wav', 'w0001b.wav', 'W0002A.WAV']
    const others = [
      'w0001.wav',
      'w0002.wav',
      'w0003a.wav',
      'are.wav',
      'area.wav',
      'mic1.wav',
      'mic1r.wav',
      'x/w0001a.wav'
    ]
    expect([...earlierTakes([...takes, ...others])]).toEqual(takes)
  })

  it('keeps names and subfolders, and parts two inputs of one name', async () => {
    const input = folderWith({
      'a.flac': sound,
      'a.wav': sound,
      'día 1/B b.WAV': sound,
      '._a.wav': 'x',
      'notes.txt': 'x'
    })
    const folder = join(input, 'out')
    await convert(input, {}, folder)
    const { unchanged, warnings } = await convert(input, {}, folder)
    expect(namesIn(folder)).toEqual(['a.wav', 'a_2.wav', 'día 1/B b.wav'])
    expect([unchanged, warnings]).toEqual([3, [expect.stringMatching(/a\.flac.*a_2\.wav/)]])
  })

  it('never writes over the conversion of other recordings, and finds them a folder of their own', async () => {
    const home = folderWith({
      'anna/wav/a.wav': sound,
      'ben/wav/a.wav': wavOf(signals.scaledBy(recording(), -3)),
      'ben/wav/b.wav': sound
    })
    const [anna, ben] = ['anna', 'ben'].map((name) => join(home, name, 'wav'))
    // Files from a zip can be alike in size and time.
    for (const input of [anna, ben]) fs.utimesSync(join(input, 'a.wav'), 1e9, 1e9)
    const { folder } = await convert(anna, {}, join(home, 'wav-converted'))
    const hers = contentsOf(folder)
    await expect(convert(ben, {}, folder)).rejects.toThrow(
      /a\.wav" was converted from another recording, ".*anna/
    )
    expect(contentsOf(folder)).toEqual(hers)
    expect([anna, ben].map((input) => folderForInputs({ inputs: [input], folder }))).toEqual([
      folder,
      `${folder}-2`
    ])

    fs.renameSync(anna, join(home, 'moved'))
    expect((await convert(join(home, 'moved'), { rateHz: 8000 }, folder)).warnings).toEqual([])
    fs.utimesSync(join(ben, 'a.wav'), 2e9, 2e9)
    const lastCopy = contentsOf(folder)['a.wav']
    fs.rmSync(join(home, 'moved'), { recursive: true })
    expect((await convert(ben, {}, folder)).cautions).toEqual([expect.stringContaining('is gone')])
    expect(contentsOf(folder)['a.wav.bak']).toBe(lastCopy)
  })

  it('keeps what the first release made from another recording', async () => {
    const { folder } = await convert(folderWith({ 'a.wav': sound }))
    const [hers, ledger] = [contentsOf(folder)['a.wav'], join(folder, '.bluethroat-files')]
    const { path, sha1, by, key, clip } = JSON.parse(fs.readFileSync(ledger, 'utf8'))
    fs.writeFileSync(ledger, JSON.stringify({ path, sha1, by, clip: { key, ...clip } }))
    await convert(folderWith({ 'a.wav': wavOf(recording(0.5)) }), {}, folder)
    expect(contentsOf(folder)['a.wav.bak']).toBe(hers)
  })

  it('overwrites neither its input nor the files of others', async () => {
    const input = folderWith({ 'a.wav': sound, 'b.wav': sound })
    await expect(convert(input, {}, input)).rejects.toThrow(/is the input too/)
    const { folder, failed, converted } = await convert(input, {}, folderWith({ 'a.wav': 'mine' }))
    expect([converted, failed[0].reason]).toEqual([1, expect.stringContaining('did not write it')])
    expect(fs.readFileSync(join(folder, 'a.wav'), 'utf8')).toBe('mine')
    const again = await convert(join(folder, 'b.wav'), { rateHz: 8000 }, folder)
    expect(again.failed[0].reason).toContain('would overwrite an input')
  })
})

describe('bluethroat convert', () => {
  it('names a bad file, converts the rest and ends with status 1', async () => {
    const input = folderWith({ 'good.wav': sound, 'cut.wav': sound.subarray(0, 40_000), 'bad.wav': 'text' })
    const out = temporaryFolder()
    const { status, stdout, stderr } = bluethroat([
      'convert',
      input,
      out,
      '--rate=8000',
      '--bits=24',
      '--flac',
      '--json'
    ])
    expect([status, JSON.parse(stdout).converted]).toEqual([1, 2])
    expect(stderr).toMatch(/cut\.wav" is truncated[^]*bad\.wav": it is not WAV/)
    expect(await probeAudio(join(out, 'good.flac'))).toMatchObject({ rateHz: 8000, bits: 24 })
  })

  it.each(['--highpass-taps=10', '--lowpass=40'])('takes %s for wrong usage', (option) => {
    expect(bluethroat(['convert', folderWith({ 'a.wav': sound }), temporaryFolder(), option]).status).toBe(2)
  })

  it.skipIf(lacks('shared', 'ffmpeg'))('brings real speech to −23 LUFS by FFmpeg', () => {
    const out = temporaryFolder()
    expect(bluethroat(['convert', signals.cleanSpeech, out, '--rate', '22050']).status).toBe(0)
    const levels = signals.filesIn(out).map(signals.ffmpegLevels)
    expect(levels).toHaveLength(10)
    for (const { lufs, dbtp } of levels) {
      expect(dbtp).toBeLessThan(-0.95)
      if (dbtp < -1.2) expect(Math.abs(lufs + 23)).toBeLessThan(0.1)
    }
  })
})
