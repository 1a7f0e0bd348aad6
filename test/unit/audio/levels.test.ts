import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { toMono } from '../../../src/main/audio/channels'
import { toDb } from '../../../src/main/audio/decibels'
import { blockPowers, loudnessLufs, samplePeak, truePeak } from '../../../src/main/audio/loudness'
import { signalOf } from '../../../src/main/audio/signal'
import { temporaryFile } from '../../support/folders'
import { lacks } from '../../support/needs'
import {
  ffmpegLevels,
  largestDifference,
  mixed,
  noise,
  recording,
  scaledBy,
  tone,
  wavOf
} from '../../support/signals'

describe('loudness', () => {
  it('of a full-scale 997 Hz tone is −3.01 LUFS, as the standard says', () => {
    expect(loudnessLufs(tone(997, 2, 48_000, 1), 48_000)).toBeCloseTo(-3.01, 2)
  })

  it('follows the gain', () => {
    const samples = recording()
    fc.assert(
      fc.property(fc.integer({ min: -25, max: 20 }), (gainDb) => {
        expect(loudnessLufs(scaledBy(samples, gainDb), 16_000) - gainDb).toBeCloseTo(
          loudnessLufs(samples, 16_000),
          3
        )
      }),
      { numRuns: 10 }
    )
  })

  it('of a clip under 400 ms is that of the same sound going on', () => {
    expect(loudnessLufs(tone(440, 0.15, 22_050), 22_050)).toBeCloseTo(
      loudnessLufs(tone(440, 3, 22_050), 22_050),
      1
    )
  })

  it.each([8000, 22_050, 192_000])('has no seams in a long, low tone at %i Hz', (rateHz) => {
    const powers = blockPowers(signalOf(tone(40, 30, rateHz), rateHz)).slice(1)
    expect(powers).toHaveLength(296)
    expect(Math.max(...powers) / Math.min(...powers)).toBeCloseTo(1, 3)
  })

  it('of silence is −∞', () => {
    expect([0, 10, 9000].map((frames) => loudnessLufs(new Float32Array(frames), 8000))).toEqual(
      Array(3).fill(-Infinity)
    )
  })

  it.skipIf(lacks('ffmpeg')).each([8000, 22_050, 96_000])('at %i Hz is within 0.1 LU of FFmpeg', (rateHz) => {
    const samples = mixed(
      noise(4, rateHz, -50),
      rateHz,
      [1, recording(1, rateHz)],
      [3, tone(60, 0.5, rateHz, 0.2)]
    )
    const { lufs } = ffmpegLevels(temporaryFile('sound.wav', wavOf(samples, rateHz)))
    expect(Math.abs(loudnessLufs(samples, rateHz) - lufs)).toBeLessThan(0.1)
  })
})

it('the true peak is found between the samples', () => {
  const faded = tone(12_000, 0.1, 48_000, 0.5, Math.PI / 4).map(
    (sample, at) => sample * Math.sin((Math.PI * at) / 4800)
  )
  expect(toDb(samplePeak(faded))).toBeCloseTo(-9.03, 1)
  expect(toDb(truePeak(faded))).toBeCloseTo(-6.02, 1)
})

describe('channels', () => {
  const [left, right] = [tone(300, 0.1, 8000), tone(500, 0.1, 8000, 0.3)]
  const mix = left.map((sample, at) => (sample + right[at]) / 2)

  it('are picked or mixed on request', () => {
    expect(toMono([left, right], 'left')).toEqual(left)
    expect(toMono([left, right], 'right')).toEqual(right)
    expect(largestDifference(toMono([left, right], 'mix'), mix)).toBeLessThan(1e-7)
  })

  it('are mixed by default, but for a dead one or one that would cancel', () => {
    const dead = noise(0.1, 8000, -70).map((sample) => sample + 0.2)
    expect(largestDifference(toMono([left, right]), mix)).toBeLessThan(1e-7)
    expect(toMono([dead, right])).toEqual(right)
    expect(toMono([left, left.map((sample) => -0.9 * sample)])).toEqual(left)
  })
})
