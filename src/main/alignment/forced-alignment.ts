import { clamp } from '../../common/clamp'
import { UserError } from '../../common/failure'
import { countOf, formatDuration } from '../../common/format'
import type { Phone } from '../../common/phones'
import { sumOf } from '../../common/statistics'
import type { Job } from '../runtime/job'
import { type AcousticModel, pauseMean, predictPhones } from './acoustic-model'
import { adaptedMeans, type Adaptation } from './adaptation'
import { nearestDistances } from './kernels'
import { decodePhoneLoop } from './phone-loop'
import type { Recording } from './recording'
import { repeatedRow, type Rows } from './rows'
import { stepsPerSecond } from './spectra'
import { statesPerPhone } from './phone-keys'
import type { Reading, Transcript } from './transcript'
import { bestPath, type Trellis } from './viterbi'

/** Nobody keeps up more phones a second than this; brisk reading has 15. */
const fastestPace = 28
const slackPhones = 4
/** Bursts of noise and tones vary by about 4 dB, and words by 12 dB or more. */
const leastTiltRangeDb = 6
/** Lets words that are too faint to count as speech still draw their phones. */
const faintSpeechMargin = 2
/** The most that a step can cost beyond what it does in the phone loop. An open word thus fits any speech. */
const mostExcess: Record<Reading, number> = { sure: 8, name: 3, open: 0.5 }
const tempoLimits = [0.6, 1.7] as const

/** A recording with its text, ready to be aligned with any adaptation. */
export interface Pair {
  recording: Recording
  transcript: Transcript
  /** Of the text's phones, for any speaker. */
  means: Rows
  usualSteps: Float32Array
}

export interface Fit {
  pair: Pair
  trellis: Trellis
  /** For each step, its row of the phones' means, or -1 in a pause. */
  path: Int32Array
  /** For each step of speech, its phone in the phone loop. */
  heard: (Phone | undefined)[]
}

/** The acoustic model, for one language. */
export interface Acoustics {
  model: AcousticModel
  language: string
}

function textTooLong({ words }: Transcript, { isSpeech }: Recording): UserError {
  return new UserError(
    'text-too-long',
    `The text is too long for the recording: ${countOf(words.length, 'word')} cannot be said in ` +
      `${formatDuration(sumOf(isSpeech) / stepsPerSecond)} of speech. Check that the two belong together.`
  )
}

/** Whether anybody could say the text in the time. Every state takes a step. */
export function hasRoom({ isSpeech }: Recording, { words, phones }: Transcript): boolean {
  const surePhones = phones.filter(({ word }) => words[word].reading !== 'open').length
  return (
    phones.length * statesPerPhone < isSpeech.length &&
    surePhones - slackPhones <= (sumOf(isSpeech) * fastestPace) / stepsPerSecond
  )
}

/** Refuses a text that nobody could say in the time, or in one unchanging sound, before any work is spent on it. */
export function pairUp({ model, language }: Acoustics, recording: Recording, transcript: Transcript): Pair {
  if (transcript.phones.length > slackPhones && recording.tiltRangeDb < leastTiltRangeDb) {
    throw new UserError(
      'no-match',
      'The sound is noise or a tone, not words. Check that it is the right recording.'
    )
  }
  if (!hasRoom(recording, transcript)) throw textTooLong(transcript, recording)
  return { recording, transcript, ...predictPhones(model, transcript.phones, language) }
}

/** The commonest phones of all languages, with those of the text and of the speaker. */
function loopPhones({ model }: Acoustics, { phones }: Transcript, adaptation?: Adaptation): Phone[] {
  const sounds = [...model.inventory, ...(adaptation?.phones ?? []), ...phones.map(({ sound }) => sound)]
  return [...new Map(sounds.map((sound) => [sound.name, sound])).values()]
}

export function fitPair(acoustics: Acoustics, pair: Pair, adaptation?: Adaptation, job?: Job): Fit {
  const { recording, transcript, usualSteps } = pair
  const { features, isSpeech } = recording
  const anyPhones = loopPhones(acoustics, transcript, adaptation).map((sound) => ({ sound }))
  const loopMeans = adaptedMeans(
    predictPhones(acoustics.model, anyPhones, acoustics.language).means,
    anyPhones,
    adaptation
  )
  const silenceCosts = nearestDistances(features, repeatedRow(pauseMean(acoustics.model), 1))
  const loop = decodePhoneLoop(features, silenceCosts, loopMeans)
  const heard = Array.from(loop.phones, (phone, step) =>
    isSpeech[step] ? anyPhones[phone]?.sound : undefined
  )
  // A breath or a click between the stretches of speech is about as good a pause as it is a phone.
  const pauseCosts = (margin: number): Float32Array =>
    silenceCosts.map((cost, step) =>
      Math.min(cost, loop.costs[step] + (isSpeech[step] ? mostExcess.sure : margin))
    )
  const tempo = clamp(heard.filter(Boolean).length / sumOf(usualSteps), ...tempoLimits)
  const trellis: Trellis = {
    features,
    loopCosts: loop.costs,
    pauseCosts: pauseCosts(0),
    means: adaptedMeans(pair.means, transcript.phones, adaptation),
    phones: transcript.phones.map(({ word, endsPhrase }, at) => ({
      word,
      endsPhrase,
      expectedSteps: tempo * usualSteps[at],
      mostExcess: mostExcess[transcript.words[word].reading]
    }))
  }
  const path = bestPath({ ...trellis, pauseCosts: pauseCosts(faintSpeechMargin) }, job)
  if (!path) throw textTooLong(transcript, recording)
  return { pair, trellis, path, heard }
}
