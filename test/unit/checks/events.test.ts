import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { defaultAudio } from '../../../src/common/contracts/conversion'
import type { Flag } from '../../../src/common/contracts/flags'
import { seededRandom } from '../../../src/common/random'
import { bandwidthHz } from '../../../src/main/audio/analysis/bandwidth'
import { withClip } from '../../../src/main/audio/clip'
import { lowPass } from '../../../src/main/audio/filters'
import { measureClip } from '../../../src/main/audio/levelling'
import { resample } from '../../../src/main/audio/resample'
import { signalOf } from '../../../src/main/audio/signal'
import { findSpeech } from '../../../src/main/audio/trim'
import { inspectFile } from '../../../src/main/checks/sound/inspect-file'
import { judgeAudio } from '../../../src/main/checks/sound/verdict'
import { loadEspeak } from '../../../src/main/pronunciation/espeak'
import { adviseOnSound } from '../../../src/main/record/sound-advice'
import { measureSound } from '../../../src/main/record/sound-check'
import { atLevel, perform, realNoise, realSentences, roomNoise } from '../../support/booth'
import { flagsOf, gated, stored } from '../../support/faults'
import { temporaryFile } from '../../support/folders'
import { lacks } from '../../support/needs'
import { click, mixed, noise, tone, voice, wavOf } from '../../support/signals'

const rateHz = 22_050
const at = (seconds: number) => Math.round(seconds * rateHz)
const room = roomNoise(at(3), -62)
const inRoom = (...parts: (Float32Array | number)[]) => perform(rateHz, [0.5, ...parts, 0.5], room).samples
const flags = (samples: Float32Array) => flagsOf(samples, rateHz)
const findingOf = (flag: Flag, samples: Float32Array, text?: string) =>
  judgeAudio({ rateHz, channels: [samples] }, { text }).findings.find((finding) => finding.flag === flag)
const secondsOf = (flag: Flag, samples: Float32Array) =>
  findingOf(flag, samples)?.spans?.flatMap(({ startFrame, endFrame }) => [
    startFrame / rateHz,
    endFrame / rateHz
  ])
const near = (seconds: number) => expect.closeTo(seconds, 0.6)

const slam = lowPass(click(rateHz, 0.9, 0.06), rateHz, { cutoffHz: 1500 })
const ring = mixed(tone(1400, 0.8, rateHz, 0.08), rateHz, [0, tone(1750, 0.8, rateHz, 0.08)])

let first: Float32Array
let second: Float32Array
let word: Float32Array

beforeAll(async () => {
  const espeak = await loadEspeak('en-US')
  const say = (text: string) => {
    const speech = espeak.synthesize(text)
    const samples = resample(speech.samples, speech.rateHz, rateHz)
    const { startFrame, endFrame } = findSpeech(samples, rateHz)!
    return atLevel(samples.slice(startFrame, endFrame), -26)
  }
  ;[first, second, word] = ['Several farmers sell their melons', 'beside the old stone bridge.', 'Yes.'].map(
    say
  )
})

describe('another sound', () => {
  test.each([
    ['a slam', slam],
    ['a ring', ring]
  ])('such as %s is found and placed within the speech, and is no fault before it', (_, sound) => {
    const take = inRoom(1, first, 0.2, second)
    const [start, end] = secondsOf('disturbed', mixed(take, rateHz, [2.2, sound]))!
    expect(start).toEqual(near(2.2))
    expect(end).toBeLessThan(3.2)
    expect(flags(mixed(take, rateHz, [0.1, sound]))).toEqual([])
  })

  test('alone is no take, and one short word is', () => {
    expect(flags(inRoom(slam))).toEqual(['silent'])
    expect(flags(inRoom(word))).toEqual([])
    expect(findingOf('silent', inRoom(word), 'Yes, several farmers sell their melons.')).toBeUndefined()
  })
})

test('a pause is placed, and is allowed where a sentence ends', () => {
  const take = inRoom(first, 1.6, second)
  const start = 0.5 + first.length / rateHz
  expect(secondsOf('pause', take)).toEqual([near(start), near(start + 1.6)])
  expect(flags(inRoom(first, 0.9, second))).toEqual([])
  expect(
    findingOf('pause', take, 'Several farmers sell their melons. Beside the old stone bridge.')
  ).toBeUndefined()
  expect(
    findingOf('pause', take, 'Yes. Farmers sell their melons beside the old stone bridge.')
  ).toBeDefined()
})

describe('bandwidth', () => {
  const byWayOf = (hz: number, samples: Float32Array) => resample(resample(samples, rateHz, hz), hz, rateHz)

  test('is found at the foot of a filter’s slope, wherever that is', () => {
    const hiss = inRoom(noise(1, rateHz, -20))
    const property = fc.property(fc.integer({ min: 3000, max: 10_000 }), (cutoffHz) => {
      const hz = bandwidthHz(stored(lowPass(hiss, rateHz, { cutoffHz })), rateHz)
      expect(hz).toBeGreaterThan(cutoffHz)
      expect(hz).toBeLessThan(cutoffHz + 700)
    })
    fc.assert(property, { numRuns: 15 })
    expect(bandwidthHz(hiss, rateHz)).toBe(rateHz / 2)
  })

  test('of 4 kHz is muffled at any rate, and of 8 kHz only at a higher one', () => {
    const take = inRoom(first, 0.2, second)
    const atRate = (hz: number) => flagsOf(resample(take, rateHz, hz), hz)
    expect([flags(take), atRate(16_000)]).toEqual([[], []])
    expect([flags(byWayOf(8000, take)), flags(byWayOf(16_000, take)), atRate(8000)]).toEqual(
      Array(3).fill(['muffled'])
    )
  })

  test('is named by the sound check', () => {
    const advice = adviseOnSound(measureSound({ rateHz, room, speech: byWayOf(16_000, inRoom(first)) }), [])
    expect(advice).toContainEqual(expect.objectContaining({ title: 'The voice is muffled', isFine: false }))
  })
})

describe('noise', () => {
  test('is the same for Review and for the export report', () => {
    const backgrounds = fc.constantFrom(
      noise(6, rateHz, 0),
      roomNoise(at(6), 0),
      lowPass(noise(6, rateHz, 0), rateHz, { cutoffHz: 300 })
    )
    const property = fc.property(
      backgrounds,
      fc.integer({ min: -75, max: -40 }),
      fc.constantFrom(0, 0.5),
      (background, dbfs, padding) => {
        const heard = perform(rateHz, [0.5, first, 0.5], atLevel(background, dbfs)).samples
        const samples = perform(rateHz, [padding, heard, padding]).samples
        const { noiseDbfs, snrDb } = judgeAudio({ rateHz, channels: [samples] }).measures
        const exported = withClip([signalOf(samples, rateHz)], defaultAudio, (clip) => measureClip(clip, -23))
        expect(Math.abs(exported.noiseDbfs! - noiseDbfs!)).toBeLessThan(0.5)
        expect(Math.abs(exported.speechDbfs! - exported.noiseDbfs! - snrDb!)).toBeLessThan(0.5)
        expect(Math.abs(noiseDbfs! - dbfs)).toBeLessThan(5)
      }
    )
    fc.assert(property, { numRuns: 10 })
  })

  test('is not the softest part of speech that never pauses', () => {
    const unbroken = voice(3, rateHz)
    expect(judgeAudio({ rateHz, channels: [unbroken] }).measures.noiseDbfs).toBeNull()
    expect(flags(mixed(first, rateHz, [0, noise(4, rateHz, -44)]))).toContain('noisy')
  })

  test('of a trimmed take is that of its pauses', async () => {
    const request = {
      path: temporaryFile('take.wav', wavOf(inRoom(voice(2, rateHz)), rateHz)),
      synthetic: false
    }
    const { measures } = await inspectFile({ ...request, kept: { startFrame: at(0.5), endFrame: at(2.5) } })
    expect(measures.noiseDbfs).toBeCloseTo(-62.5, -0.3)
  })
})

test('a noise gate is no dropout and no cut, and audio that is lost behind it still is a dropout', () => {
  const random = seededRandom(1)
  const takes = Array.from({ length: 10 }, () =>
    gated({ samples: inRoom(first, 0.3, second), rateHz }, random)
  )
  expect(takes.flatMap(flags)).toEqual([])
  const loudest = takes[0].indexOf(takes[0].reduce((a, b) => Math.max(a, b)))
  expect(flags(takes[0].fill(0, loudest, loudest + at(0.01)))).toContain('dropout')
})

describe.skipIf(lacks('shared'))('real speech', () => {
  test('a short take in a babble of voices is noisy, which no retake cures', async () => {
    const [{ samples }] = await realSentences('voicebank-48k', 44_100, 'clean')
    const babble = await realNoise('p226_004.wav', 44_100, -39)
    const take = perform(
      44_100,
      [0.3, atLevel(samples, -24), 0.3],
      babble.subarray(Math.round(1.2 * 44_100))
    ).samples
    const { findings } = judgeAudio({ rateHz: 44_100, channels: [take] })
    expect(findings.filter(({ severity }) => severity !== 'warning').map(({ flag }) => flag)).toEqual([
      'noisy'
    ])
  })

  const read = async (folder: string) =>
    (await realSentences(folder, rateHz, folder === 'ljspeech' ? '' : 'clean')).map(({ samples }) =>
      atLevel(samples, -26)
    )

  test('is not cut off by a tight trim, nor by a click and a breath at its edges', async () => {
    const breath = lowPass(noise(0.25, rateHz, -40), rateHz, { cutoffHz: 2500 })
    for (const sentence of await read('voicebank-48k')) {
      expect(flags(perform(rateHz, [0.02, sentence, 0.02], room).samples)).toEqual([])
      expect(flags(perform(rateHz, [click(rateHz, 0.3), 0.3, sentence, 0.3, breath], room).samples)).toEqual(
        []
      )
    }
  })

  test('is disturbed by a second voice 6 dB down, more often than not', async () => {
    const [sentences, others] = [await read('voicebank-48k'), await read('ljspeech')]
    const disturbed = sentences.filter((sentence, index) =>
      flags(mixed(inRoom(sentence), rateHz, [0.7, atLevel(others[index], -32)])).includes('disturbed')
    )
    expect(disturbed.length).toBeGreaterThanOrEqual(6)
  })
})
