import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import type { Flag } from '../../../src/common/contracts/flags'
import { faultsAmong } from '../../../src/common/contracts/takes'
import { seededRandom } from '../../../src/common/random'
import { findHum } from '../../../src/main/audio/analysis/hum'
import { medianPitchHz, trackPitch } from '../../../src/main/audio/analysis/pitch'
import { loadEspeak } from '../../../src/main/pronunciation/espeak'
import { espeakFrontend } from '../../../src/main/pronunciation/frontend'
import { judgePace, paceOf, usualPaceOf } from '../../../src/main/checks/sound/pace'
import { judgeAudio } from '../../../src/main/checks/sound/verdict'
import { faults, flagsOf, isClean, realSpeech } from '../../support/faults'
import { lacks } from '../../support/needs'
import { click, mixed, noise, scaledBy, tone } from '../../support/signals'
import { clipped, rateHz, utterance } from '../../support/takes'

const speech = utterance(1, 2)
const flags = (samples: Float32Array) => flagsOf(samples, rateHz)
const faultsOf = (samples: Float32Array, rateHz: number) =>
  faultsAmong(judgeAudio({ rateHz, channels: [samples] }).findings)
const at = (seconds: number) => Math.round(seconds * rateHz)
const hum = (hz: number): [number, Float32Array] => [0, tone(hz, 2.8, rateHz, 0.0015)]

function tilted(samples: Float32Array) {
  let slow = 0
  return samples.map((value) => value - (slow += 0.03 * (value - slow)))
}

test.each<[string, Flag[], Float32Array]>([
  ['a good take', [], speech],
  ['clipping before a gain', ['clipped'], clipped(speech)],
  ['a test tone', [], mixed(noise(2, rateHz, -80), rateHz, [0.5, tone(1000, 1, rateHz, 0.2)])],
  ['a faint voice', ['quiet'], scaledBy(speech, -18)],
  ['room noise with a click', ['silent'], mixed(noise(2, rateHz, -55), rateHz, [1, click(rateHz)])],
  ['hiss', ['noisy'], mixed(speech, rateHz, [0, noise(2.8, rateHz, -38)])],
  ['50 Hz', ['hum'], mixed(speech, rateHz, [0, tone(50, 2.8, rateHz, 0.01)])],
  ['60 Hz', ['hum'], mixed(speech, rateHz, [0, tone(60, 2.8, rateHz, 0.01)])],
  ['75 Hz, which is no mains', [], mixed(speech, rateHz, [0, tone(75, 2.8, rateHz, 0.002)])],
  ['a faint buzz off 60 Hz', ['hum'], mixed(speech, rateHz, ...[2, 3, 4, 5].map((k) => hum(k * 59.7)))],
  ['clipping before a high-pass', ['clipped'], tilted(clipped(speech))],
  [
    'a cut that was padded',
    ['cut-off'],
    mixed(new Float32Array(at(3)), rateHz, [0, speech.slice(0, at(2.05))])
  ],
  ['a late start', ['cut-off'], speech.slice(at(0.52))],
  ['an early stop', ['cut-off'], speech.slice(0, at(2.03))],
  ['a key click at each end', [], mixed(speech, rateHz, [0, click(rateHz, 0.3)], [2.76, click(rateHz, 0.3)])],
  ['a breath at the start', [], mixed(speech, rateHz, [0, noise(0.15, rateHz, -48)])],
  ['a lost block', ['dropout'], speech.slice().fill(0, at(1), at(1) + 128)],
  ['digital silence around it', [], mixed(new Float32Array(at(4)), rateHz, [0.5, speech])]
])('%s gives %j', (_, expected, samples) => expect(flags(samples)).toEqual(expected))

test.each<[string, Flag, Float32Array, Float32Array]>([
  ['a low level', 'quiet', scaledBy(speech, -16), scaledBy(speech, -28)],
  [
    'hiss',
    'noisy',
    mixed(speech, rateHz, [0, noise(2.8, rateHz, -53)]),
    mixed(speech, rateHz, [0, noise(2.8, rateHz, -36)])
  ],
  [
    'hum',
    'hum',
    mixed(speech, rateHz, [0, tone(50, 2.8, rateHz, 0.004)]),
    mixed(speech, rateHz, [0, tone(50, 2.8, rateHz, 0.04)])
  ],
  [
    'a gap',
    'dropout',
    mixed(speech, rateHz, [0, noise(2.8, rateHz, -63)]).fill(0, at(0.1), at(0.13)),
    speech.slice().fill(0, at(1), at(1.03))
  ]
])('%s is a warning where it does little harm, and else a fault', (_, flag, mild, grave) => {
  expect([flags(mild), faultsOf(mild, rateHz), faultsOf(grave, rateHz)]).toEqual([[flag], [], [flag]])
})

test('hum is measured to a decibel, at any harmonic of mains that are a little off', () => {
  const property = fc.property(
    fc.constantFrom(50, 60),
    fc.integer({ min: 1, max: 9 }),
    fc.double({ min: -0.5, max: 0.5, noNaN: true }),
    (mainsHz, harmonic, offsetHz) => {
      // 300 Hz belongs to both.
      fc.pre(harmonic * mainsHz !== 300)
      const line = tone(harmonic * (mainsHz + offsetHz), 2.8, rateHz, 0.01 * Math.SQRT2)
      const found = findHum(mixed(speech, rateHz, [0, line]), rateHz)
      expect(found?.mainsHz).toBe(mainsHz)
      expect(Math.abs(found!.levelDbfs + 40)).toBeLessThan(1)
    }
  )
  fc.assert(property, { numRuns: 30 })
})

test('a dropout is placed to the frame', () => {
  const [{ spans }] = judgeAudio({ rateHz, channels: [speech.slice().fill(0, 16_400, 16_800)] }).findings
  expect(spans).toEqual([{ startFrame: 16_400, endFrame: 16_800 }])
})

test('clipping counts in either channel, and a dead channel is no fault', () => {
  const dead = noise(2.8, rateHz, -90)
  expect(judgeAudio({ rateHz, channels: [dead, speech] }).findings).toEqual([])
  expect(judgeAudio({ rateHz, channels: [speech, clipped(speech)] }).findings).toMatchObject([
    { flag: 'clipped' }
  ])
})

test('a synthesiser’s digital silence is no fault, whether or not the take says what it is', async () => {
  const { samples, rateHz } = (await loadEspeak('en-US')).synthesize(
    'Pack the black kettle, then stop at the gate.'
  )
  const channels = [mixed(new Float32Array(samples.length + rateHz), rateHz, [0.1, scaledBy(samples, -3)])]
  for (const synthetic of [true, false]) {
    expect(judgeAudio({ rateHz, channels }, { synthetic })).toMatchObject({
      findings: [],
      measures: { noiseDbfs: null }
    })
  }
})

test('any audio at any rate gets a verdict of finite figures', () => {
  const signal = fc.float32Array({ min: -4, max: 4, noNaN: true, maxLength: 3000, size: 'max' })
  const property = fc.property(signal, fc.constantFrom(1000, 8000, 44_100), (samples, rateHz) => {
    const { measures, findings } = judgeAudio({ rateHz, channels: [samples] })
    expect(Object.values(measures).every((value) => value === null || Number.isFinite(value))).toBe(true)
    expect(JSON.stringify(findings)).not.toMatch(/NaN|undefined/)
  })
  fc.assert(property, { numRuns: 60, examples: [[new Float32Array(0), 8000]] })
})

test('pitch is found within 2% across the range of voices, and not in noise', () => {
  const property = fc.property(fc.integer({ min: 70, max: 450 }), (hz) => {
    const harmonics = [1, 2, 3].map((k): [number, Float32Array] => [0, tone(k * hz, 0.4, rateHz, 0.2 / k)])
    const found = medianPitchHz(trackPitch(mixed(noise(0.4, rateHz, -45), rateHz, ...harmonics), rateHz))
    expect(Math.abs(found! / hz - 1)).toBeLessThan(0.02)
  })
  fc.assert(property, { numRuns: 30 })
  expect(medianPitchHz(trackPitch(noise(1, rateHz, -20), rateHz))).toBeNull()
})

describe('pace', () => {
  const steady = [15, 16, 14.5, 15.5, 16.5, 15]

  test('is judged against the speaker’s own, once there is one', () => {
    expect(judgePace(30, usualPaceOf(steady.slice(0, 3)))).toEqual([])
    expect(judgePace(17.5, usualPaceOf(steady))).toEqual([])
    expect(judgePace(10, usualPaceOf(steady))).toEqual([{ flag: 'pace', detail: '34% slower than usual' }])
    expect(judgePace(10, usualPaceOf(steady.map((pace) => pace * 0.7)))).toEqual([])
  })

  test('is a fault only when it is extreme', () => {
    expect(faultsAmong(judgePace(22, usualPaceOf(steady)))).toEqual([])
    expect(faultsAmong(judgePace(31, usualPaceOf(steady)))).toEqual(['pace'])
  })

  test('counts phones, and only where it knows them all', async () => {
    const english = await espeakFrontend('en-US')
    const pace = (text: string) => paceOf(english.analyse(text), 1, null)
    expect(pace('Eight knights thought through it')).toBe(pace('Ate nites thot thru it'))
    expect(pace('We saw 77 of them')).toBe(pace('We saw seventy seven of them'))
    expect(pace('They wrote กรุงเทพ on the wall')).toBeNull()
  })

  test('of two groups, takes the one at which people commonly read for the usual', () => {
    const usual = usualPaceOf([...steady.map((pace) => pace * 1.6), ...steady])
    expect(usual?.phonesPerSecond).toBeCloseTo(15.25)
  })

  test('does not follow a speaker who rushes the second half', () => {
    const usual = usualPaceOf([...steady, ...steady.map((pace) => pace * 1.5)])
    expect(steady.flatMap((pace) => judgePace(pace, usual))).toEqual([])
    expect(steady.flatMap((pace) => judgePace(pace * 1.5, usual))).toHaveLength(steady.length)
  })
})

describe.skipIf(lacks('shared'))('on real speech', () => {
  test('at most 1 in 10 clean takes has a fault, and every take of the noisy set is flagged', async () => {
    const clips = await realSpeech()
    const clean = clips.filter(isClean)
    const faulty = clean.filter(({ samples, rateHz }) => faultsOf(samples, rateHz).length > 0)
    expect(faulty.length / clean.length).toBeLessThanOrEqual(0.1)
    const noisy = clips.filter(({ name }) => name.includes('/noisy/'))
    // One has a babble that is nearly as loud as the voice, and never pauses.
    const isHeard = (flag: Flag) => flag === 'noisy' || flag === 'disturbed'
    expect(noisy.filter(({ samples, rateHz }) => flagsOf(samples, rateHz).some(isHeard))).toHaveLength(5)
  })

  // The benchmark runs every fault on every recording.
  test('each fault is flagged in 9 of 10 takes, and a cut in 8', async () => {
    const clips = (await realSpeech()).filter(
      (clip) => isClean(clip) && clip.samples.length < 4.5 * clip.rateHz
    )
    for (const [flag, ways] of Object.entries(faults)) {
      const [random, spoilers] = [seededRandom(1), Object.values(ways)]
      // Where a cut falls decides much, so it takes more of them to tell.
      const trials = flag === 'cut-off' ? clips.flatMap((clip) => Array(4).fill(clip)) : clips
      const hits = trials.filter((clip, index) =>
        flagsOf(spoilers[index % spoilers.length](clip, random), clip.rateHz).includes(flag as Flag)
      )
      // A cut in the closure of a stop sounds like a tight trim, and shows only in the words.
      expect(hits.length / trials.length, flag).toBeGreaterThanOrEqual(flag === 'cut-off' ? 0.8 : 0.9)
    }
  })
})
