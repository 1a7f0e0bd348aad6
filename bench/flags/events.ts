import { basename } from 'node:path'
import { toMono } from '../../src/main/audio/channels'
import { fromDb } from '../../src/main/audio/decibels'
import { lowPass } from '../../src/main/audio/filters'
import { measureLevels } from '../../src/main/audio/levels'
import { samplePeak } from '../../src/main/audio/loudness'
import { readAudio } from '../../src/main/audio/read'
import { resample } from '../../src/main/audio/resample'
import { signalOf } from '../../src/main/audio/signal'
import { findSpeech } from '../../src/main/audio/trim'
import { between, type Clip, frameInSpeech } from '../../test/support/faults'
import { mixed, scaledBy } from '../../test/support/signals'
import { soundsIn } from './debian-sounds'

type Random = () => number
export type Sound = Pick<Clip, 'name' | 'samples' | 'rateHz'>
export type Spoil = (clip: Clip, random: Random) => Omit<Sound, 'name'>

const longestSoundSeconds = 1.5

export const pick = <T>(random: Random, choices: T[]): T => choices[Math.floor(random() * choices.length)]

export async function readSound(path: string): Promise<Sound> {
  const { channels, rateHz } = await readAudio(path)
  return { name: basename(path), samples: toMono(channels), rateHz }
}

/** Real sounds from packages that the network was not fitted to. */
export async function reportingSounds(): Promise<Record<'knocks' | 'rings' | 'coughs', Sound[]>> {
  const read = (...paths: string[][]): Promise<Sound[]> => Promise.all(paths.flat().map(readSound))
  return {
    knocks: await read(
      soundsIn('scratch', /DoorClose|HandClap/),
      soundsIn('minetest-data', /door_close|gate_close|chest_close|dig_choppy|place_node_hard|wood_footstep/)
    ),
    rings: await read(
      soundsIn('sound-theme-freedesktop', /phone-incoming-call|alarm-clock|message-new|complete/),
      soundsIn('linphone-common', /oldphone|toy/),
      soundsIn('scratch', /BellToll/)
    ),
    coughs: await read(soundsIn('scratch', /Cough|Sneeze/))
  }
}

const speechDbfs = (samples: Float32Array, rateHz: number): number =>
  measureLevels(signalOf(samples, rateHz)).speechDbfs

/** From where it begins, for 1.5 s at most, and at a clip's rate. */
export function excerptOf({ samples, rateHz }: Sound, toHz: number): Float32Array {
  const peak = samplePeak(samples)
  const start = Math.max(0, samples.findIndex((sample) => Math.abs(sample) > peak / 20) - 100)
  return resample(samples.slice(start, start + longestSoundSeconds * rateHz), rateHz, toHz)
}

/** Halved, so that the sum does not clip. */
function over({ samples, rateHz }: Clip, sound: Float32Array, frame: number): ReturnType<Spoil> {
  return { samples: scaledBy(mixed(samples, rateHz, [frame / rateHz, sound]), -6), rateHz }
}

/** Somewhere in the speech, with its peak from 6 dB below that of the speech to 3 dB above. */
export function withSound(sounds: Sound[]): Spoil {
  return (clip, random) => {
    const sound = excerptOf(pick(random, sounds), clip.rateHz)
    const gain = (fromDb(between(random, -6, 3)) * samplePeak(clip.samples)) / samplePeak(sound)
    return over(
      clip,
      sound.map((sample) => sample * gain),
      frameInSpeech(clip, random)
    )
  }
}

/** Another speaker's sentence, or so many seconds of it, from somewhere in the first half of the speech. */
export function withVoice(othersOf: (clip: Clip) => Clip[], seconds = Infinity): Spoil {
  return (clip, random) => {
    const other = pick(random, othersOf(clip))
    const { startFrame, endFrame } = findSpeech(other.samples, other.rateHz)!
    const words = other.samples.slice(startFrame, Math.min(endFrame, startFrame + seconds * other.rateHz))
    const voice = resample(words, other.rateHz, clip.rateHz)
    const gainDb = speechDbfs(clip.samples, clip.rateHz) - 6 - speechDbfs(voice, clip.rateHz)
    const speech = findSpeech(clip.samples, clip.rateHz)!
    return over(
      clip,
      scaledBy(voice, gainDb),
      speech.startFrame + (random() * (speech.endFrame - speech.startFrame)) / 2
    )
  }
}

/** From 1.5 to 2.5 s of the clip's own quietest moment, played to and fro. */
export const withPause: Spoil = (clip, random) => {
  const { samples, rateHz } = clip
  const { whole, hopFrames } = measureLevels(signalOf(samples, rateHz))
  const steps = 8
  const highest = whole.subarray(0, -steps).map((_, step) => Math.max(...whole.subarray(step, step + steps)))
  const [from, size] = [highest.indexOf(Math.min(...highest)) * hopFrames, steps * hopFrames]
  const [at, length] = [frameInSpeech(clip, random), Math.round(between(random, 1.5, 2.5) * rateHz)]
  const longer = new Float32Array(samples.length + length)
  longer.set(samples.subarray(0, at))
  for (let n = 0; n < length; n++) longer[at + n] = samples[from + Math.abs((n % (2 * size - 2)) - size + 1)]
  longer.set(samples.subarray(at), at + length)
  return { samples: longer, rateHz }
}

export function byWayOf(lowerHz: number): Spoil {
  return ({ samples, rateHz }) => ({
    samples: resample(resample(samples, rateHz, lowerHz), lowerHz, 48_000),
    rateHz: 48_000
  })
}

export const asTelephone: Spoil = ({ samples, rateHz }) => ({
  samples: lowPass(samples, rateHz, { cutoffHz: 3400, transitionHz: 600 }),
  rateHz
})
