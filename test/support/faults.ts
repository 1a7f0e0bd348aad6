import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Flag } from '../../src/common/contracts/flags'
import { dbToPower, fromDb } from '../../src/main/audio/decibels'
import { lowPass } from '../../src/main/audio/filters'
import { measureLevels } from '../../src/main/audio/levels'
import { loudnessLufs, samplePeak } from '../../src/main/audio/loudness'
import { readAudio } from '../../src/main/audio/read'
import { resample } from '../../src/main/audio/resample'
import { signalOf } from '../../src/main/audio/signal'
import { findSpeech } from '../../src/main/audio/trim'
import { judgeAudio } from '../../src/main/checks/sound/verdict'
import { shared } from './needs'

export interface Clip {
  name: string
  path: string
  text: string
  rateHz: number
  samples: Float32Array
}

type Random = () => number
type Fault = (clip: Clip, random: Random) => Float32Array

export const flagsOf = (samples: Float32Array, rateHz: number) =>
  judgeAudio({ rateHz, channels: [stored(samples)] }).findings.map(({ flag }) => flag)

/** Every recording that the `transcripts.tsv` of a folder in `root` lists, named by its path from there. */
export async function speechIn(root: string, moreLines: string[] = []): Promise<Clip[]> {
  const lines = readdirSync(root).flatMap((folder) => {
    const list = join(root, folder, 'transcripts.tsv')
    return existsSync(list)
      ? readFileSync(list, 'utf8')
          .trim()
          .split('\n')
          .map((line) => `${folder}/${line}`)
      : []
  })
  return Promise.all(
    [...lines, ...moreLines].map(async (line) => {
      const [name, text] = line.split('\t')
      const path = join(root, name)
      const { rateHz, channels } = await readAudio(path)
      return { name, path, text, rateHz, samples: channels[0] }
    })
  )
}

/** Every recording in the reference speech. */
export const realSpeech = () =>
  speechIn(shared('data/speech'), [
    'praatio-48k/bobby.wav\tBobby ripped the ledger',
    'praatio-48k/mary.wav\tMary rolled the barrel'
  ])

/** Leaves out what the data's own notes describe as noisy, whispered or thumping. */
export const isClean = ({ name }: Clip) => !/\/noisy\/|whisper|^mfa\//.test(name)

export const between = (random: Random, low: number, high: number) => low + (high - low) * random()
const scaled = (samples: Float32Array, gain: number) => samples.map((value) => value * gain)
export const rmsOf = (samples: Float32Array) =>
  Math.sqrt(samples.reduce((sum, value) => sum + value ** 2, 0) / samples.length)
const whiteNoise = (length: number, random: Random) =>
  new Float32Array(length).map(() => random() + random() + random() - 1.5)

/** As a 16-bit file would hold it. */
export const stored = (samples: Float32Array) =>
  samples.map((value) => Math.max(-32768, Math.min(32767, Math.round(value * 32768))) / 32768)

function clipAt(samples: Float32Array, overDb: number) {
  const gain = fromDb(overDb) / samplePeak(samples)
  return samples.map((value) => Math.max(-1, Math.min(1, value * gain)))
}

/** Halved, so that the sum does not clip. */
function mixed({ samples }: Clip, other: Float32Array, belowDb: number) {
  const gain = (rmsOf(samples) / rmsOf(other)) * fromDb(-belowDb)
  return samples.map((value, n) => (value + other[n] * gain) / 2)
}

function hum(mainsHz: number, harmonics: number[]): Fault {
  return (clip, random) => {
    const turn = (2 * Math.PI * (mainsHz + between(random, -0.2, 0.2))) / clip.rateHz
    const wave = clip.samples.map((_, n) =>
      harmonics.reduce((sum, gain, k) => sum + gain * Math.sin((k + 1) * turn * n + k), 0)
    )
    return mixed(clip, wave, between(random, 10, 30))
  }
}

/** A random frame in a stretch of speech: in a vowel, a soft consonant or the closure of a stop alike. */
export function frameInSpeech({ samples, rateHz }: Clip, random: Random) {
  const { stretches } = findSpeech(samples, rateHz)!
  const lengths = stretches.map(({ startFrame, endFrame }) => endFrame - startFrame)
  let left = between(random, 0.15, 0.85) * lengths.reduce((a, b) => a + b)
  const index = lengths.findIndex((length) => (left -= length) < 0)
  return Math.round(stretches[index].endFrame + left)
}

function gap(fill: (held: number) => number): Fault {
  return (clip, random) => {
    const start = frameInSpeech(clip, random)
    const frames = Math.round(5 * 40 ** random() * (clip.rateHz / 1000))
    return clip.samples.slice().fill(fill(clip.samples[start]), start, start + frames)
  }
}

/** Behind a noise gate that is set 18 to 30 dB below the speech, and that closes within 50 ms. */
export function gated({ samples, rateHz }: Pick<Clip, 'samples' | 'rateHz'>, random: Random) {
  const threshold = dbToPower(measureLevels(signalOf(samples, rateHz)).speechDbfs - between(random, 18, 30))
  const [hold, fade] = [between(random, 0, 0.025) * rateHz, between(random, 0, 0.025) * rateHz]
  let [power, gain, held] = [0, 0, 0]
  return samples.map((value) => {
    power += ((value ** 2 - power) * 200) / rateHz
    held = power > threshold ? hold + 1 : held - 1
    gain = held > 0 ? Math.min(1, gain + 1000 / rateHz) : Math.max(0, gain - 1 / (fade + 1))
    return value * gain
  })
}

/** Ways to spoil a take, each of a random strength, by the flag that should follow. */
export const faults = {
  clipped: {
    'by 3 to 15 dB': ({ samples }, random) => clipAt(samples, between(random, 3, 15)),
    'then turned down and dithered': ({ samples }, random) =>
      scaled(clipAt(samples, between(random, 3, 15)), fromDb(between(random, -18, -3))).map(
        (value) => value + (random() - random()) / 32768
      ),
    'then turned down and resampled': ({ samples, rateHz }, random) =>
      resample(resample(scaled(clipAt(samples, between(random, 9, 18)), 0.4), rateHz, 44_100), 44_100, rateHz)
  },
  loud: {
    'peak above −1.4 dBFS': ({ samples }, random) =>
      scaled(samples, fromDb(between(random, -1.4, -0.05)) / samplePeak(samples))
  },
  quiet: {
    'at −55 to −38 LUFS': ({ samples, rateHz }, random) =>
      scaled(samples, fromDb(between(random, -55, -38) - loudnessLufs(samples, rateHz)))
  },
  silent: {
    zeros: ({ samples }) => scaled(samples, 0),
    'room noise and a click': ({ samples, rateHz }, random) => {
      const noise = scaled(
        lowPass(whiteNoise(samples.length, random), rateHz, { cutoffHz: 2000 }),
        fromDb(between(random, -65, -35))
      )
      noise.set(scaled(whiteNoise(Math.round(rateHz / 200), random), 0.2), samples.length >> 1)
      return noise
    }
  },
  noisy: {
    'hiss 5 to 22 dB down': (clip, random) =>
      mixed(clip, whiteNoise(clip.samples.length, random), between(random, 5, 22)),
    'fan 5 to 22 dB down': (clip, random) =>
      mixed(
        clip,
        lowPass(whiteNoise(clip.samples.length, random), clip.rateHz, { cutoffHz: 600 }),
        between(random, 5, 22)
      )
  },
  hum: {
    '50 Hz, 10 to 30 dB down': hum(50, [1]),
    '60 Hz, 10 to 30 dB down': hum(60, [1]),
    '50 Hz with harmonics': hum(50, [1, 0.5, 0.7, 0.2, 0.3]),
    '60 Hz buzz without its fundamental': hum(60, [0, 1, 0.7, 0.5, 0.4, 0.3])
  },
  'cut-off': {
    'at the start': (clip, random) => clip.samples.slice(frameInSpeech(clip, random)),
    'at the end': (clip, random) => clip.samples.slice(0, frameInSpeech(clip, random))
  },
  dropout: { 'zeros for 5 to 200 ms': gap(() => 0), 'a held sample': gap((held) => held) }
} satisfies Partial<Record<Flag, Record<string, Fault>>>
