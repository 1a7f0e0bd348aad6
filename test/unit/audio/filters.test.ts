import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { toDb } from '../../../src/main/audio/decibels'
import { fft, forEachPowerSpectrum, isFftSize } from '../../../src/main/audio/fft'
import {
  highPass,
  highPassKernel,
  kernelLength,
  lowPass,
  lowPassKernel
} from '../../../src/main/audio/filters'
import { samplePeak } from '../../../src/main/audio/loudness'
import { resample, resampled } from '../../../src/main/audio/resample'
import { signalOf } from '../../../src/main/audio/signal'
import { lacks, shared } from '../../support/needs'
import { largestDifference, noise, samplesIn, tone } from '../../support/signals'

function dft(samples: Float32Array, bin: number): [number, number] {
  const sum = (wave: (angle: number) => number) =>
    samples.reduce(
      (total, sample, index) => total + sample * wave((-2 * Math.PI * bin * index) / samples.length),
      0
    )
  return [sum(Math.cos), sum(Math.sin)]
}

describe('the FFT', () => {
  it('equals the plain transform at every size', () => {
    for (const size of Array.from({ length: 215 }, (_, index) => index).filter(isFftSize)) {
      const samples = noise(size, 1, -10, size)
      const [real, imaginary] = [samples.slice(), new Float32Array(size)]
      fft(real, imaginary)
      const expected = Array.from(samples, (_, bin) => dft(samples, bin))
      expect(
        largestDifference(
          [...real].flatMap((value, bin) => [value, imaginary[bin]]),
          expected.flat()
        )
      ).toBeLessThan(1e-5)
    }
  })

  it('gives the power of windowed frames, also of those that reach past the ends', () => {
    const samples = noise(100, 1, -10)
    const window = noise(20, 1, -5, 2)
    const starts = [-30, -5, 0, 1, 2, 3, 17, 40, 70, 90, 120]
    const seen: number[] = []
    forEachPowerSpectrum(samples, { size: 30, window, starts }, (power, index) => {
      const frame = new Float32Array(30).map(
        (_, at) => (samples[starts[index] + at] ?? 0) * (window[at] ?? 0)
      )
      const expected = Array.from({ length: 16 }, (_, bin) => Math.hypot(...dft(frame, bin)) ** 2)
      expect(largestDifference(power, expected)).toBeLessThan(1e-5)
      seen.push(starts[index])
    })
    expect(seen).toEqual(starts)
  })
})

describe('FIR filters', () => {
  it('equal direct convolution, with no delay and zeros outside', () => {
    const cases = fc.tuple(
      fc.integer({ min: 0, max: 3000 }),
      fc.integer({ min: 0, max: 150 }),
      fc.integer({ min: 1, max: 499 })
    )
    fc.assert(
      fc.property(cases, ([frames, reach, cutoffHz]) => {
        const samples = noise(frames, 1, -10)
        const kernel = highPassKernel(cutoffHz / 1000, 2 * reach + 1)
        const expected = samples.map((_, at) =>
          kernel.reduce((sum, tap, k) => sum + tap * (samples[at + reach - k] ?? 0), 0)
        )
        expect(
          largestDifference(highPass(samples, 1000, { cutoffHz, taps: kernel.length }), expected)
        ).toBeLessThan(1e-6)
      }),
      { numRuns: 25 }
    )
  })

  it('refuse a cutoff that the sample rate cannot hold', () => {
    expect(() => highPass(new Float32Array(9), 8000, { cutoffHz: 4000 })).toThrow(/below half that rate/)
    expect(() => lowPassKernel(0.25, 10)).toThrow(/odd/)
  })
})

describe.skipIf(lacks('shared'))('beside MaryTTS', () => {
  const dsp = (name: string) => shared('marytts', 'dsp', name)

  it('the kernels are the same', () => {
    const answers = JSON.parse(readFileSync(dsp('filters.json'), 'utf8'))
    for (const { bandwidth, kernelLength: length } of answers.bandwidth2kernelLength)
      expect(kernelLength(bandwidth)).toBe(length)
    for (const { cutoff, length, kernel } of answers.lowPassKernels.filter((answer) => answer.kernel)) {
      expect(largestDifference(lowPassKernel(cutoff, length), kernel)).toBeLessThan(1e-14)
    }
    const ours = highPassKernel(50 / 16_000, kernelLength(40 / 16_000))
    expect(largestDifference(ours, answers.highPass50Hz.kernel)).toBeLessThan(1e-14)
  })

  it('filtered speech is the same, to a hundredth of a 16-bit step', async () => {
    const speech = await samplesIn(dsp('arctic_a0123.wav'))
    const answer = (name: string) =>
      new Float64Array(new Uint8Array(readFileSync(dsp(`arctic_a0123.${name}.f64`))).buffer)
    const low = lowPass(speech, 16_000, { cutoffHz: 2000 })
    const high = highPass(speech, 16_000, { cutoffHz: 50, transitionHz: 40 })
    expect(largestDifference(low, answer('lowpass2000')) * 32768).toBeLessThan(0.01)
    expect(largestDifference(high, answer('highpass50')) * 32768).toBeLessThan(0.01)
  })
})

describe('resampling', () => {
  const downward = [
    [48_000, 22_050],
    [44_100, 16_000],
    [96_000, 8000],
    [192_000, 11_025],
    [44_056, 22_050]
  ]
  const upward = [
    [16_000, 48_000],
    [22_050, 48_000],
    [1234, 16_000]
  ]
  const middle = (samples: Float32Array) => samples.subarray(samples.length / 3, -samples.length / 3)

  it.each([...downward, ...upward])(
    'from %i to %i Hz keeps the passband, in time and with no images',
    (fromHz, toHz) => {
      for (const share of [0.02, 0.92]) {
        const hz = (share * Math.min(fromHz, toHz)) / 2
        const result = resample(tone(hz, 0.5, fromHz, 1), fromHz, toHz)
        expect(toDb(largestDifference(middle(result), middle(tone(hz, 0.5, toHz, 1))))).toBeLessThan(-110)
      }
    }
  )

  it.each(downward)('from %i to %i Hz rejects aliases by 110 dB', (fromHz, toHz) => {
    for (const hz of [toHz / 2 + 1, toHz * 0.52, toHz * 0.9, fromHz * 0.49]) {
      expect(toDb(samplePeak(middle(resample(tone(hz, 0.5, fromHz, 1), fromHz, toHz))))).toBeLessThan(-110)
    }
  })

  it('gives the exact length, and the same samples however they are read', () => {
    const cases = fc.tuple(
      fc.constantFrom(...downward, ...upward),
      fc.nat(5000),
      fc.integer({ min: -50, max: 2000 })
    )
    fc.assert(
      fc.property(cases, ([[fromHz, toHz], frames, start]) => {
        const samples = noise(frames, 1, -10)
        const whole = resample(samples, fromHz, toHz)
        expect(whole.length).toBe(Math.round((frames * toHz) / fromHz))
        const part = new Float32Array(300)
        resampled(signalOf(samples, fromHz), toHz).read(start, part)
        expect(
          largestDifference(
            part,
            part.map((_, at) => whole[start + at] ?? 0)
          )
        ).toBeLessThan(2e-6)
      }),
      { numRuns: 30 }
    )
  })

  it('has no seam between the pieces of a long recording', () => {
    const result = resample(tone(1000, 40, 16_000), 16_000, 22_050)
    expect(toDb(largestDifference(middle(result), middle(tone(1000, 40, 22_050))))).toBeLessThan(-110)
  })
})
