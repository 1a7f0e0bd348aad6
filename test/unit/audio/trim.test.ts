import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { highPass, lowPass } from '../../../src/main/audio/filters'
import { resample } from '../../../src/main/audio/resample'
import { findSpeech } from '../../../src/main/audio/trim'
import { lacks, shared } from '../../support/needs'
import {
  audibleSpan,
  cleanSpeech,
  click,
  filesIn,
  mixed,
  noise,
  samplesIn,
  scaledBy,
  tone,
  voice
} from '../../support/signals'

const rateHz = 22_050
/** A voice at −24 dBFS from 1 s to 2 s. */
const spoken = mixed(noise(3, rateHz, -72), rateHz, [1, voice(1, rateHz)])
const hiss = (seconds: number, dbfs: number) =>
  highPass(noise(seconds, rateHz, dbfs, 3), rateHz, { cutoffHz: 4000 })
const breath = (dbfs: number, cutoffHz = 2500) =>
  lowPass(noise(0.35, rateHz, dbfs, 4), rateHz, { cutoffHz }).map(
    (sample, at, all) => sample * Math.sin((Math.PI * at) / all.length)
  )

function edgesOf(samples: Float32Array): number[] {
  const speech = findSpeech(samples, rateHz)
  return speech ? [speech.startFrame / rateHz, speech.endFrame / rateHz] : []
}

function expectEdges(samples: Float32Array, [start, end]: number[], tolerance = 0.035, label = '') {
  const [foundStart, foundEnd] = edgesOf(samples)
  expect(Math.abs(foundStart - start), `${label} starts at ${foundStart}, not ${start}`).toBeLessThan(
    tolerance
  )
  expect(Math.abs(foundEnd - end), `${label} ends at ${foundEnd}, not ${end}`).toBeLessThan(tolerance)
}

describe('finding speech', () => {
  it('works at any recording level, and with a DC offset', () => {
    fc.assert(
      fc.property(fc.integer({ min: -50, max: 12 }), fc.constantFrom(0, 0.05), (gainDb, offset) =>
        expectEdges(
          scaledBy(spoken, gainDb).map((sample) => sample + offset),
          [1, 2]
        )
      ),
      { numRuns: 12 }
    )
  })

  it.each([
    ['key clicks', click(rateHz)],
    ['clicks that ring in a room', click(rateHz, 0.9, 0.025)],
    ['knocks', tone(180, 0.25, rateHz, 0.7).map((sample, at) => sample * Math.exp(-at / rateHz / 0.03))],
    ['lip noise', click(rateHz, 0.05, 0.002)],
    ['breaths', breath(-35)],
    ['low breaths', breath(-30, 600)]
  ])('takes %s for no speech', (_, sound) => {
    expectEdges(mixed(spoken, rateHz, [0.25, sound], [2.4, sound]), [1, 2])
  })

  it('leaves out a lip smack just before the first word', () => {
    expectEdges(mixed(spoken, rateHz, [0.88, click(rateHz, 0.05, 0.002)]), [1, 2])
  })

  it('keeps a soft fricative before a closure, and a final release after one', () => {
    expectEdges(mixed(spoken, rateHz, [0.8, hiss(0.12, -52)], [2.1, hiss(0.04, -50)]), [0.8, 2.14])
  })

  it('keeps a soft word after a pause', () => {
    expectEdges(mixed(spoken, rateHz, [2.5, voice(0.15, rateHz, 0.01)]), [1, 2.65])
  })

  it('keeps a fricative that is weaker than the hiss around it', () => {
    const fricative = lowPass(hiss(0.2, -38), rateHz, { cutoffHz: 7000 })
    expectEdges(mixed(spoken, rateHz, [0, noise(3, rateHz, -42, 5)], [2, fricative]), [1, 2.2], 0.09)
  })

  it('tells the background from digital silence around it', () => {
    const noisy = mixed(noise(2, rateHz, -48), rateHz, [0.5, voice(1, rateHz)])
    expectEdges(mixed(new Float32Array(4 * rateHz), rateHz, [1, noisy]), [1.5, 2.5], 0.07)
    expectEdges(mixed(new Float32Array(3 * rateHz), rateHz, [1, voice(1, rateHz)]), [1, 2])
  })

  it('finds none in silence, noise, a tone, a lone click or next to no samples', () => {
    const lone = mixed(noise(2, rateHz, -70), rateHz, [1, click(rateHz)])
    const sounds = [
      new Float32Array(rateHz),
      noise(5, rateHz, -30),
      tone(440, 1, rateHz),
      lone,
      new Float32Array(3)
    ]
    expect(sounds.map(edgesOf)).toEqual(sounds.map(() => []))
  })

  it.skipIf(lacks('shared'))(
    'keeps creaky and devoiced endings in clips with no silence to learn from',
    async () => {
      for (const file of filesIn(shared('data', 'speech', 'ljspeech', 'wavs'))) {
        const samples = await samplesIn(file)
        const [start, end] = edgesOf(samples)
        const { startFrame, endFrame } = audibleSpan(samples, rateHz)
        expect(start - startFrame / rateHz, file).toBeLessThan(0.05)
        expect(endFrame / rateHz - end, file).toBeLessThan(0.05)
      }
    }
  )

  it.skipIf(lacks('shared'))('finds the same real speech among clicks, breaths and hiss', async () => {
    for (const file of filesIn(cleanSpeech)) {
      const original = resample(await samplesIn(file), 48_000, rateHz)
      const edges = edgesOf(original)
      const seconds = original.length / rateHz
      expect(edges[0]).toBeGreaterThan(0.5)
      expect(edges[0]).toBeLessThan(0.61)
      expect(seconds - edges[1]).toBeGreaterThan(0.25)
      expect(seconds - edges[1]).toBeLessThan(0.6)
      expectEdges(
        mixed(original, rateHz, [0.1, click(rateHz)], [seconds - 0.06, click(rateHz)]),
        edges,
        0.05,
        file
      )
      expectEdges(mixed(original, rateHz, [0, breath(-38)]), edges, 0.05, file)
      expectEdges(mixed(original, rateHz, [0, noise(seconds, rateHz, -45)]), edges, 0.1, file)
    }
  })
})
