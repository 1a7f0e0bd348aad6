import { clamp } from '../../common/clamp'
import { UserError } from '../../common/failure'
import { countOf, formatDuration } from '../../common/format'
import type { Job } from '../runtime/job'
import type { Link } from './chain'
import { nearestDistances } from './distances'
import { featureCount, featuresOf } from './features'
import { averageByName, drawnTogether, type ImitatedPhone, stateMeans, statesPerPhone } from './imitation'
import { type AffineMap, applyMap, fitMap } from './linear'
import { bestWarp, colourChangeDb, type Recording } from './recording'
import { emptyRows, joinRows, meanRow, rowOf, type Rows } from './rows'
import { adaptedMeans, isSettled, type PhonesInContext, type SpeakerModel } from './speaker-model'
import { stepsPerSecond } from './spectra'
import type { Transcript } from './transcript'
import { bestPath, type Reading } from './viterbi'

/** Nobody keeps up more phones a second than this; brisk reading has 15. */
const fastestPace = 28
/** Bursts of noise and tones vary by about 4 dB, and words by 12 dB or more. */
const leastColourChangeDb = 6
/** How often the phones are mapped toward the take itself and aligned again. */
const rounds = { untrained: 4, unsettled: 2, settled: 1 }
/** In steps of speech: how much evidence it takes to move that map half way. */
const stiffness = { untrained: 300, unsettled: 300, settled: 600 }

/** Lets words that are too faint to count as speech still draw their phones. */
const faintSpeechMargin = 4

/** A recording with its text, ready to be aligned under any model. */
export interface Pair {
  recording: Omit<Recording, 'logSpectra'>
  transcript: Transcript
  features: Rows
  phones: PhonesInContext
  links: Link[]
  /** Whether the phones come from eSpeak's reading of this text, or from the bank alone. */
  usesVoice: boolean
}

export interface Fit {
  pair: Pair
  /** For each step, its row of the phones' means, or -1 in a pause. */
  path: Int32Array
  /** The phones as they were last adapted. */
  reading: Reading
  /** Every phone that could be heard instead, on the scale of `reading`. */
  rivals: Rows
}

function textTooLong({ words }: Transcript, speechSteps: number): UserError {
  return new UserError(
    'text-too-long',
    `The text is too long for the recording: ${countOf(words.length, 'word')} cannot be said in ` +
      `${formatDuration(speechSteps / stepsPerSecond)} of speech. Check that the two belong together.`
  )
}

function stepsOf(mask: Uint8Array): number {
  return mask.reduce((sum, step) => sum + step, 0)
}

/** Refuses a text that nobody could say in the time, or in one unchanging sound, before any work is spent on it. */
export function requirePlausible(recording: Recording, transcript: Transcript): void {
  const speechSteps = stepsOf(recording.isSpeech)
  const slackPhones = 4
  if (transcript.phones.length > slackPhones && colourChangeDb(recording) < leastColourChangeDb) {
    throw new UserError(
      'no-match',
      'The sound is noise or a tone, not words. Check that it is the right recording.'
    )
  }
  // Every state takes a step. Training cannot leave out a take that turns out not to fit, so it is refused here.
  const hasRoom = transcript.phones.length * statesPerPhone < recording.isSpeech.length
  if (!hasRoom || transcript.phones.length - slackPhones > (speechSteps * fastestPace) / stepsPerSecond) {
    throw textTooLong(transcript, speechSteps)
  }
}

export function pairUp(
  recording: Recording,
  transcript: Transcript,
  imitation: ImitatedPhone[],
  usesVoice: boolean
): Pair {
  const { logSpectra: _, ...heard } = recording
  // Closures and weak sounds are not loud, and make up about a tenth of speech.
  const spokenSteps = 1.12 * stepsOf(recording.isLoud)
  const imitatedSteps = imitation.reduce((sum, { spectra }) => sum + spectra.count, 0)
  const tempo = clamp(spokenSteps / imitatedSteps, 0.7, 1.6)
  const sounds = imitation.map(({ sound }) => sound)
  return {
    recording: heard,
    usesVoice,
    transcript,
    features: featuresOf(recording, bestWarp(recording)),
    phones: {
      sounds,
      means: drawnTogether({ sounds, means: stateMeans(imitation, recording.noise) }),
      endsPhrase: transcript.phones.map(({ endsPhrase }) => endsPhrase)
    },
    // eSpeak's lengths are only a guide, so they are drawn toward a typical 80 ms.
    links: transcript.phones.map(({ word, endsPhrase }, at) => ({
      word,
      endsPhrase,
      expectedSteps: tempo * (0.7 * imitation[at].spectra.count + 0.3 * 8)
    }))
  }
}

/** The mean of the features that the path gives to each state, and the number of its steps. */
export function statesHeard(
  { features, phones }: Pair,
  path: Int32Array
): { means: Rows; steps: Int32Array } {
  const means = emptyRows(phones.means.count, featureCount)
  const steps = new Int32Array(means.count)
  for (const row of path) if (row >= 0) steps[row]++
  path.forEach((row, step) => {
    if (row < 0) return
    for (let at = 0; at < featureCount; at++) {
      means.values[row * featureCount + at] += features.values[step * featureCount + at] / steps[row]
    }
  })
  return { means, steps }
}

/** The bank's phones, with those of the text and the speaker that it lacks. */
function rivalMeans({ recording: { bankPhones }, phones }: Pair, model?: SpeakerModel): Rows {
  const names = new Set(bankPhones.sounds.map(({ name }) => name))
  const own = averageByName(phones)
  const ownMeans = {
    count: own.sounds.length,
    width: statesPerPhone * featureCount,
    values: adaptedMeans(own, model).values
  }
  const others = [
    ...own.sounds.map(({ name }, at) => [name, rowOf(ownMeans, at)] as const),
    ...(model?.phones ?? [])
  ]
  const parts = [adaptedMeans(bankPhones, model)]
  for (const [name, values] of others) {
    if (!names.has(name)) parts.push({ count: statesPerPhone, width: featureCount, values })
    names.add(name)
  }
  return joinRows(parts)
}

/** Aligns a pair, adapting the phones to the take as it goes. */
export function fitPair(pair: Pair, model?: SpeakerModel, job?: Job): Fit {
  const { features, recording, links } = pair
  const kind = isSettled(model) ? 'settled' : model ? 'unsettled' : 'untrained'
  const whitened = (rows: Rows): Rows => (model ? applyMap(model.whitening, rows) : rows)
  const steps = whitened(features)
  const silence = meanRow(steps, (step) => recording.isQuiet[step] === 1)
  const silenceCosts = nearestDistances(steps, { count: 1, width: featureCount, values: silence })
  const [textMeans, otherMeans] = [adaptedMeans(pair.phones, model), rivalMeans(pair, model)]

  let map: AffineMap | undefined
  for (let round = 0; ; round++) {
    const [means, rivals] = [textMeans, otherMeans].map((rows) => whitened(map ? applyMap(map, rows) : rows))
    const nearest = nearestDistances(steps, rivals)
    // A breath or a click between the stretches of speech is about as good a pause as it is a phone.
    const readingWith = (margin: number): Reading => ({
      steps,
      links,
      means,
      pauseCosts: silenceCosts.map((cost, step) =>
        recording.isSpeech[step] ? cost : Math.min(cost, nearest[step] + margin)
      )
    })
    const path = bestPath(readingWith(faintSpeechMargin), job)
    if (!path) throw textTooLong(pair.transcript, stepsOf(recording.isSpeech))
    if (round === rounds[kind]) return { pair, path, reading: readingWith(0), rivals }
    const heard = statesHeard(pair, path)
    map = fitMap(textMeans, heard.means, heard.steps, stiffness[kind])
  }
}
