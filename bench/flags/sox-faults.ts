import { execSync } from 'node:child_process'
import type { Flag } from '../../src/common/contracts/flags'
import { fromDb, toDb } from '../../src/main/audio/decibels'
import { samplePeak } from '../../src/main/audio/loudness'
import { between, type Clip, frameInSpeech, rmsOf } from '../../test/support/faults'

type Random = () => number
/** The shell command that writes a spoilt copy of a clip. */
export type Spoiler = (clip: Clip, out: string, random: Random) => string

const sox = 'sox -R -V1'
const quoted = (path: string): string => `'${path.replaceAll("'", "'\\''")}'`
const secondsOf = ({ samples, rateHz }: Clip): number => samples.length / rateHz
const secondsInSpeech = (clip: Clip, random: Random): number => frameInSpeech(clip, random) / clip.rateHz
const pick = <T>(random: Random, choices: T[]): T => choices[Math.floor(random() * choices.length)]
const anyRate = (random: Random): string => `rate ${pick(random, [16_000, 22_050, 44_100, 48_000])}`

/** SoX clips between effects, and dithers what it writes. */
export function effects(chain: (clip: Clip, random: Random) => string): Spoiler {
  return (clip, out, random) => `${sox} ${quoted(clip.path)} -b 16 ${quoted(out)} ${chain(clip, random)}`
}

/** At one of the usual rates, with room for the peaks that resampling makes. */
export const resampled = (chain: (clip: Clip, random: Random) => string): Spoiler =>
  effects((clip, random) => `gain -3 ${anyRate(random)} ${chain(clip, random)}`)

function overdriven(lowDb: number, highDb: number, then: (random: Random) => string): Spoiler {
  return effects(
    (clip, random) =>
      `gain ${between(random, lowDb, highDb) - toDb(samplePeak(clip.samples))} ${then(random)}`
  )
}

/** Mixes in a sound from `synth`, whose RMS level is so far below that of the whole clip. */
function withSound(
  lowDb: number,
  highDb: number,
  sound: (random: Random, seconds: number) => string
): Spoiler {
  const levels = new Map<number, number>()
  return (clip, out, random) => {
    const raw = `-t f32 -r ${clip.rateHz} -c 1 -`
    const synth = (effects: string): string => `${sox} -r ${clip.rateHz} -n ${raw} ${effects}`
    if (!levels.has(clip.rateHz)) {
      const bytes = execSync(synth(sound(() => 0.5, 4)))
      levels.set(clip.rateHz, rmsOf(new Float32Array(new Uint8Array(bytes).buffer)))
    }
    const volume = (rmsOf(clip.samples) / levels.get(clip.rateHz)!) * fromDb(-between(random, lowDb, highDb))
    const mix = `${sox} -m -v 0.5 ${quoted(clip.path)} -v ${volume / 2} ${raw} -b 16 ${quoted(out)}`
    return `${synth(sound(random, secondsOf(clip)))} | ${mix} ${anyRate(random)}`
  }
}

const noise = (colour: string, highDb = 20): Spoiler =>
  withSound(0, highDb, (_, seconds) => `synth ${seconds} ${colour}noise gain -6`)

function hum(waves: (mainsHz: number) => string[]): Spoiler {
  return withSound(10, 28, (random, seconds) =>
    waves(pick(random, [50, 60]) + between(random, -0.3, 0.3))
      .map((wave, index) => `synth ${seconds} ${index > 0 ? wave.replace(' ', ' mix ') : wave}`)
      .join(' ')
  )
}

const sines = (mainsHz: number, harmonics: number[]): string[] =>
  harmonics.map((harmonic) => `sine ${harmonic * mainsHz}`)

const noiseAlone: Spoiler = (clip, out, random) => {
  const sound = `${pick(random, ['white', 'pink', 'brown'])}noise gain ${between(random, -70, -35)}`
  return `${sox} -r ${clip.rateHz} -n -b 16 ${quoted(out)} synth ${secondsOf(clip)} ${sound}`
}

const zerosAt = (seconds: number, random: Random): string => `pad ${0.01 * 30 ** random()}@${seconds}`
const anywhere = (clip: Clip, random: Random): number => between(random, 0.2, 0.8) * secondsOf(clip)

/** Faults as SoX makes them, by the flag that should follow. */
export const soxFaults = {
  clipped: {
    'by 2 to 20 dB': overdriven(2, 20, () => ''),
    'then turned down': overdriven(3, 20, (random) => `gain ${between(random, -24, -3)}`),
    'then turned down and resampled': overdriven(6, 20, (random) => `gain -8 ${anyRate(random)}`),
    'then turned down and high-passed': overdriven(6, 20, () => 'gain -8 highpass -1 20')
  },
  loud: { 'to −1.4 to −0.1 dBFS': resampled((_, random) => `norm ${between(random, -1.4, -0.1)}`) },
  quiet: { 'peaks at −45 to −24 dBFS': resampled((_, random) => `norm ${between(random, -45, -24)}`) },
  silent: {
    dither: effects(() => 'vol 0'),
    'noise alone': noiseAlone
  },
  noisy: {
    'white, 0 to 20 dB down': noise('white'),
    pink: noise('pink'),
    'brown, 0 to 15 dB down': noise('brown', 15)
  },
  hum: {
    'a sine, 10 to 28 dB down': hum((hz) => sines(hz, [1])),
    'with harmonics': hum((hz) => sines(hz, [5, 3, 2, 1])),
    'without its fundamental': hum((hz) => sines(hz, [6, 5, 4, 3, 2])),
    sawtooth: hum((hz) => [`sawtooth ${hz}`]),
    'drifting by 0.4 Hz': hum((hz) => [3, 1].map((k) => `sine ${k * (hz - 0.2)}:${k * (hz + 0.2)}`))
  },
  'cut-off': {
    'start, in speech': resampled((clip, random) => `trim ${secondsInSpeech(clip, random)}`),
    'end, in speech': resampled((clip, random) => `trim 0 ${secondsInSpeech(clip, random)}`),
    'start, anywhere': resampled((clip, random) => `trim ${anywhere(clip, random)}`),
    'end, anywhere': resampled((clip, random) => `trim 0 ${anywhere(clip, random)}`)
  },
  dropout: {
    'zeros put in anywhere': effects((clip, random) => zerosAt(anywhere(clip, random), random)),
    'then resampled and dithered': effects(
      (clip, random) => `${zerosAt(secondsInSpeech(clip, random), random)} gain -3 ${anyRate(random)}`
    )
  }
} satisfies Partial<Record<Flag, Record<string, Spoiler>>>

export const paceFaults: Record<string, Spoiler> = Object.fromEntries(
  ['tempo 0.6', 'tempo 0.7', 'tempo 1.4', 'tempo 1.6', 'speed 1.4'].map((effect) => [
    effect,
    resampled(() => effect)
  ])
)
