// The recordings that examples are made from. None of them is among the benchmark's reporting speakers or sounds.
import { basename, dirname } from 'node:path'
import { soundsIn } from '../../bench/flags/debian-sounds'
import { realSpeakers } from '../../bench/speakers'
import { UserError } from '../../src/common/failure'
import { seededRandom, shuffled } from '../../src/common/random'
import { toMono } from '../../src/main/audio/channels'
import { wideRateHz } from '../../src/main/audio/events/steps'
import { samplePeak } from '../../src/main/audio/loudness'
import { readAudio } from '../../src/main/audio/read'
import { resample } from '../../src/main/audio/resample'
import { findSpeech, type Stretch } from '../../src/main/audio/trim'
import { loadEspeak } from '../../src/main/pronunciation/espeak'
import { isClean, realSpeech } from '../../test/support/faults'
import { between, buzz } from './synthesis'

export interface Utterance {
  samples: Float32Array
  stretches: Stretch[]
}

export interface Voice {
  utterances: Utterance[]
  /** How often it is drawn. */
  weight: number
  /** Single words and short phrases are strung together. */
  isWords: boolean
  /** Kept out of the fit, to choose when to stop and where to put the thresholds. */
  validates: boolean
}

const validating = /cs-b3ae12|hi-05fd2a|ja-60dd57|ro-5e16e1|tr-0e03e4|vctk/
const longestSoundSeconds = 6

/** Passes over files in encodings that cannot be read. */
async function readAll(paths: string[], most = Infinity): Promise<Float32Array[]> {
  const sounds = []
  for (const path of shuffled(paths, seededRandom(1)).slice(0, most)) {
    try {
      const { channels, rateHz } = await readAudio(path)
      sounds.push(resample(toMono(channels), rateHz, wideRateHz))
    } catch (error) {
      if (!(error instanceof UserError)) throw error
    }
  }
  return sounds.filter((sound) => samplePeak(sound) > 0.003)
}

function groups(paths: string[], keyOf: (path: string) => string): string[][] {
  return [...new Set(paths.map(keyOf))].map((key) => paths.filter((path) => keyOf(path) === key))
}

function voiceFrom(recordings: Float32Array[], weight: number, traits: Partial<Voice> = {}): Voice {
  const utterances = recordings.flatMap((samples) => {
    const speech = findSpeech(samples, wideRateHz)
    return speech ? { samples, stretches: speech.stretches } : []
  })
  return {
    utterances,
    weight: weight * Math.sqrt(utterances.length),
    isWords: false,
    validates: false,
    ...traits
  }
}

async function voiceOf(
  paths: string[],
  most: number,
  weight: number,
  traits?: Partial<Voice>
): Promise<Voice> {
  return voiceFrom(await readAll(paths, most), weight, traits)
}

/** Synthetic speech, which people play into the microphone to try the booth. */
async function syntheticVoices(): Promise<Voice[]> {
  const voices = [voiceFrom(Array.from({ length: 40 }, buzz), 1.5)]
  const english = await loadEspeak('en-US')
  const [{ clips }] = realSpeakers('tuning')
  for (const variant of [undefined, 'f3']) {
    const speech = clips.slice(0, 50).map(({ text }) => {
      const { samples, rateHz } = english.synthesize(text, { variant, wordsPerMinute: between(140, 190) })
      return resample(samples, rateHz, wideRateHz)
    })
    voices.push(voiceFrom(speech, 1.3))
  }
  return voices
}

export async function readVoices(): Promise<Voice[]> {
  const voices = await syntheticVoices()
  for (const { name, clips } of realSpeakers('tuning')) {
    voices.push(
      await voiceOf(
        clips.map(({ path }) => path),
        80,
        2,
        { validates: validating.test(name) }
      )
    )
  }
  // One of the ARCTIC clips there is a reporting speaker's.
  const older = (await realSpeech()).filter((clip) => isClean(clip) && !/arctic_a0009/.test(clip.name))
  for (const paths of groups(
    older.map(({ path }) => path),
    dirname
  ))
    voices.push(await voiceOf(paths, 80, 1.5))
  for (const language of ['cs', 'nl']) {
    for (const actor of [/-m-/, /-v-/])
      voices.push(await voiceOf(soundsIn(`fillets-ng-data-${language}`, actor), 100, 1.2))
  }
  const words = [
    ...groups(soundsIn('tuxpaint-stamps-default', /_desc_\w\w\.ogg/), (path) => basename(path).slice(-6)),
    ...groups(soundsIn('ktuberling-data', /sounds\/\w+\//), dirname)
  ]
  for (const paths of words) voices.push(await voiceOf(paths, 30, 0.6, { isWords: true }))
  return voices.filter(({ utterances }) => utterances.length > 1)
}

export async function readSounds(): Promise<
  Record<'knocks' | 'rings' | 'coughs' | 'others', Float32Array[]>
> {
  const read = async (...paths: string[][]): Promise<Float32Array[]> =>
    (await readAll(paths.flat())).map((sound) => sound.slice(0, longestSoundSeconds * wideRateHz))
  return {
    knocks: await read(
      soundsIn('lmms-common', /samples\/drums\//),
      soundsIn(
        'hedgewars-data',
        /Sounds\/\w*(impact|hit|bump|hammer|bat|placed|steps|reload|gun|crack|mortar)\.ogg/
      ),
      soundsIn('tuxpaint-stamps-default', /(tools|dishes|percussion)\/(?!.*_desc)/),
      soundsIn('lincity-ng-data', /(Blacksmith|Build|Raze|Window|Construction)\w*\.wav/),
      soundsIn('psi-plus-sounds', /chess_move/),
      soundsIn('sound-icons', /percussion/)
    ),
    rings: await read(
      soundsIn('lomiri-sounds'),
      soundsIn('oxygen-sounds', /-Im-/),
      soundsIn('gnome-audio', /phone|email|question|info/),
      soundsIn('psi-plus-sounds')
    ),
    coughs: await read(soundsIn('hedgewars-data', /Cough/)),
    others: await read(
      soundsIn('lincity-ng-data', /[12]\.wav/),
      soundsIn('tuxpaint-stamps-default', /(animals|household)\/(?!.*_desc)/)
    )
  }
}
