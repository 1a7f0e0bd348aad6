import { UserError } from '../../common/failure'
import { type Signal, signalOf } from '../audio/signal'
import { findSpeechIn, type Speech } from '../audio/trim'
import type { AcousticModel } from './acoustic-model'
import { featuresOf } from './network'
import { quantile, type Rows, rowsBetween } from './rows'
import {
  analysisHz,
  analysisSamples,
  bandCount,
  melSpectra,
  type NormalisedSpectra,
  normaliseSpectra,
  stepsPerSecond
} from './spectra'

const maxMinutes = 15

/** A vowel holds a level near the loudest, which a breath or a click does not. Its consonants reach further. */
const syllable = { rangeDb: 16, steps: 6, reachSteps: 10 }
const tiltWithinPeakDb = 20

/** What the aligner hears in some audio, whatever its text. */
export interface Recording extends Pick<NormalisedSpectra, 'relativeDb'> {
  rateHz: number
  frames: number
  features: Rows
  /** 1 for each step from the start to the end of a stretch of speech. Breaths and clicks lie outside. */
  isSpeech: Uint8Array
  /** Words change the spectrum's tilt, which noise and tones do not. */
  tiltRangeDb: number
}

/** The stretches that trimming keeps, and any softer syllables between them. */
function speechSteps({ relativeDb, isLoud }: NormalisedSpectra, { stretches }: Speech): Uint8Array {
  const isSpeech = new Uint8Array(isLoud.length)
  const stepAt = (frame: number): number => Math.round((frame * stepsPerSecond) / analysisHz)
  for (const { startFrame, endFrame } of stretches) isSpeech.fill(1, stepAt(startFrame), stepAt(endFrame))
  let heldSteps = 0
  relativeDb.forEach((level, step) => {
    heldSteps = isLoud[step] && level > -syllable.rangeDb ? heldSteps + 1 : 0
    if (heldSteps >= syllable.steps)
      isSpeech.fill(1, Math.max(step - heldSteps - syllable.reachSteps, 0), step + syllable.reachSteps)
  })
  return isSpeech
}

/** How much the balance of low and high frequencies varies over the loud steps, in dB. */
function spectralTiltRangeDb({
  logSpectra: { count, values },
  isLoud,
  relativeDb
}: NormalisedSpectra): number {
  const tilts: number[] = []
  for (let step = 0; step < count; step++) {
    if (!isLoud[step] || relativeDb[step] < -tiltWithinPeakDb) continue
    let tilt = 0
    for (let band = 0; band < bandCount; band++)
      tilt += values[step * bandCount + band] * (band < bandCount / 2 ? 1 : -1)
    tilts.push((10 * Math.LOG10E * tilt) / (bandCount / 2))
  }
  return quantile(tilts, 0.95) - quantile(tilts, 0.05)
}

export function analyseRecording(signal: Signal, { layers }: AcousticModel): Recording {
  const { rateHz, frames } = signal
  if (frames > maxMinutes * 60 * rateHz) {
    throw new UserError(
      'audio-too-long',
      `The recording is longer than ${maxMinutes} minutes, the most that can be aligned. Split it in an audio editor.`
    )
  }
  const samples = analysisSamples(signal)
  const speech = findSpeechIn(signalOf(samples, analysisHz))
  const spectra = speech && normaliseSpectra(melSpectra(samples))
  if (!speech || !spectra?.isLoud.includes(1) || !spectra.logSpectra.values.every(Number.isFinite)) {
    throw new UserError(
      'no-speech',
      'No speech was heard, only silence or noise. Check that it is the right recording.'
    )
  }
  return {
    rateHz,
    frames,
    features: featuresOf(layers, spectra.logSpectra),
    relativeDb: spectra.relativeDb,
    isSpeech: speechSteps(spectra, speech),
    tiltRangeDb: spectralTiltRangeDb(spectra)
  }
}

/** Some steps of a recording, as one of their own. */
export function excerptOf(recording: Recording, startStep: number, endStep: number): Recording {
  return {
    ...recording,
    frames: frameAt(recording, endStep) - frameAt(recording, startStep),
    features: rowsBetween(recording.features, startStep, endStep),
    isSpeech: recording.isSpeech.subarray(startStep, endStep),
    relativeDb: recording.relativeDb.subarray(startStep, endStep)
  }
}

/** The last step ends with the audio. */
export function frameAt({ rateHz, frames, features }: Recording, step: number): number {
  return step >= features.count ? frames : Math.round((Math.max(step, 0) * rateHz) / stepsPerSecond)
}
