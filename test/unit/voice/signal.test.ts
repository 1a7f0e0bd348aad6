import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import { medianPitchHz, trackPitch } from '../../../src/main/audio/analysis/pitch'
import { Timeline } from '../../../src/main/marytts/timeline/reader'
import { writeWaveformTimeline } from '../../../src/main/marytts/timeline/voice-timelines'
import { Acoustics } from '../../../src/main/voice/acoustics'
import { findPitchmarks } from '../../../src/main/voice/build/pitchmarks'
import { overlapAdd } from '../../../src/main/voice/speak/overlap-add'
import { chooseHalves, joinCost } from '../../../src/main/voice/speak/search'
import { measureSpectra } from '../../../src/main/voice/spectra'
import { temporaryFolder } from '../../support/folders'

const rateHz = 16000

/** A vowel: a damped resonance struck once in each period. */
function vowel(seconds: number, pitchAt: (seconds: number) => number, gain = 0.4) {
  const samples = new Float32Array(seconds * rateHz)
  const pulses: number[] = []
  for (let at = 10; at < samples.length; at += Math.round(rateHz / pitchAt(at / rateHz))) {
    pulses.push(at)
    for (let lag = 0; lag < 400 && at + lag < samples.length; lag++) {
      samples[at + lag] += gain * Math.exp(-lag / 30) * Math.sin((2 * Math.PI * 500 * lag) / rateHz)
    }
  }
  return { samples, pulses }
}

const marksOf = (samples: Float32Array) => findPitchmarks(samples, rateHz, trackPitch(samples, rateHz))

function timelineOf(...takes: Float32Array[]) {
  const path = join(temporaryFolder(), 'waveforms.mry')
  const marked = takes.map((samples) => ({
    marks: marksOf(samples),
    samples: Int16Array.from(samples, (sample) => sample * 32768)
  }))
  writeWaveformTimeline(path, rateHz, marked)
  return { path, marks: marked.map(({ marks }) => marks) }
}

describe('pitchmarks', () => {
  test('fall once in each period, at the same phase, whatever the pitch and polarity', () => {
    fc.assert(
      fc.property(fc.integer({ min: 80, max: 300 }), fc.constantFrom(0.4, -0.4), (startHz, gain) => {
        const { samples, pulses } = vowel(0.6, (seconds) => startHz * (1 + seconds / 2), gain)
        const marks = marksOf(samples)
        const inner = pulses.slice(4, -4)
        const found = marks.filter((mark) => mark >= inner[0] && mark < pulses.at(-4)!)
        expect(found).toHaveLength(inner.length)
        const delays = found.map((mark, index) => mark - inner[index])
        expect(Math.max(...delays) - Math.min(...delays)).toBeLessThanOrEqual(3)
      }),
      { numRuns: 20 }
    )
  })

  test('rise to the end of any audio, with no long gap', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 6000 }),
        fc.nat(),
        fc.constantFrom(0, 0.01, 0.5),
        (length, seed, noise) => {
          const random = seededRandom(seed)
          const voiced = vowel(0.1, () => 70 + (seed % 300)).samples
          const marks = marksOf(
            Float32Array.from({ length }, (_, at) => (voiced[at - 2000] ?? 0) + noise * (random() - 0.5))
          )
          const steps = marks.map((mark, index) => mark - (marks[index - 1] ?? 0))
          expect(marks.at(-1)).toBe(length)
          expect(Math.min(...steps)).toBeGreaterThan(0)
          expect(Math.max(...steps)).toBeLessThan(0.03 * rateHz)
        }
      ),
      { numRuns: 60 }
    )
  })
})

test('the distance between spectra is in decibels', () => {
  const random = seededRandom(1)
  const noise = Float32Array.from({ length: 2000 }, () => random() - 0.5)
  const [loud, soft] = [1, 0.5].map((gain) =>
    measureSpectra(
      noise.map((sample) => sample * gain),
      rateHz,
      [1000]
    )
  )
  expect(Math.hypot(...loud.map((value, at) => value - soft[at]))).toBeCloseTo(6.02, 1)
})

describe('overlap-add', () => {
  test('leaves an unbroken stretch as it was', () => {
    const { samples } = vowel(0.5, (seconds) => 120 + 80 * seconds)
    const { path, marks } = timelineOf(samples)
    const [from, to] = [marks[0][5], marks[0][40]]
    const rendering = Timeline.using(path, (timeline) =>
      overlapAdd(timeline, [{ from, to, silenceAfter: 0 }])
    )
    const start = rendering.frameOf(0, from)
    expect(rendering.frameOf(0, to) - start).toBe(to - from)
    const errors = samples
      .subarray(from, marks[0][39])
      .map((sample, at) => Math.abs(sample - rendering.samples[start + at]))
    expect(Math.max(...errors)).toBeLessThan(2 / 32768)
  })

  test('glides over a step in pitch and level, and leaves the rest alone', () => {
    const [low, high] = [vowel(0.5, () => 125, 0.2).samples, vowel(0.5, () => 160, 0.4).samples]
    const { path, marks } = timelineOf(low, high)
    const cuts = [
      { from: marks[0][3], to: marks[0][45], silenceAfter: 0 },
      { from: low.length + marks[1][10], to: low.length + marks[1][70], silenceAfter: 0 }
    ]
    const { samples, frameOf } = Timeline.using(path, (timeline) => overlapAdd(timeline, cuts))
    const peaks = marksOf(samples).filter((mark) => Math.abs(mark - frameOf(1, cuts[1].from)) < 0.1 * rateHz)
    const largestRatio = (values: number[]) =>
      Math.max(...values.slice(1).map((value, at) => Math.max(value / values[at], values[at] / value)))
    expect(largestRatio(peaks.slice(1).map((peak, at) => peak - peaks[at]))).toBeLessThan(1.1)
    expect(largestRatio(peaks.map((peak) => Math.abs(samples[peak])))).toBeLessThan(1.25)
    expect(medianPitchHz(trackPitch(samples.subarray(0, 4000), rateHz))).toBeCloseTo(125, 0)
    expect(medianPitchHz(trackPitch(samples.subarray(-4000), rateHz))).toBeCloseTo(160, 0)
  })
})

test('the search finds the path that trying every one finds', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = seededRandom(seed)
      const acoustics = new Acoustics(Array.from({ length: 12 }, (_, unit) => ({ start: unit, duration: 1 })))
      acoustics.values.forEach((_, at) => (acoustics.values[at] = 3 * random()))
      const phones = [0, 1, 2].map((phone) => ({
        units: [phone, phone + 4, phone + 8],
        costs: Float32Array.from({ length: 6 }, () => 6 * random())
      }))
      const costOf = (path: number[]) =>
        path.reduce((sum, half, at) => {
          const { units, costs } = phones[at >> 1]
          return (
            sum +
            costs[2 * units.indexOf(half >> 1) + (half % 2)] +
            (at > 0 ? joinCost(acoustics, path[at - 1], half) : 0)
          )
        }, 0)
      let paths: number[][] = [[]]
      for (let at = 0; at < 6; at++)
        paths = paths.flatMap((path) => phones[at >> 1].units.map((unit) => [...path, 2 * unit + (at % 2)]))
      expect(costOf(chooseHalves(acoustics, phones))).toBeCloseTo(Math.min(...paths.map(costOf)), 6)
    }),
    { numRuns: 25 }
  )
})
