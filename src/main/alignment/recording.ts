import { clamp } from '../../common/clamp'
import { UserError } from '../../common/failure'
import { convolve } from '../audio/convolve'
import { designFilter } from '../audio/filters'
import { resampled } from '../audio/resample'
import { samplesOf, type Signal, signalOf } from '../audio/signal'
import { findSpeechIn, type Speech } from '../audio/trim'
import { nearestDistances } from './distances'
import { type Evened, evenSpectra, featuresOf } from './features'
import { averageByName, type PhoneModels, stateMeans } from './imitation'
import type { PhoneBank } from './phone-bank'
import { quantile, rowsBetween } from './rows'
import { bandCount, melSpectra, stepsPerSecond } from './spectra'

const maxMinutes = 15

const analysisHz = 16_000
/** From a voice deeper than eSpeak's to a child's. */
const warps = [1.06, 1, 0.94, 0.88, 0.82, 0.76]
/** A vowel holds a level near the loudest, which a breath or a click does not. Its consonants reach further. */
const syllable = { rangeDb: 16, steps: 6, reachSteps: 10 }
/** How far the loud vowels rise above the quietest moments. */
const [cleanRangeDb, drownedRangeDb] = [36, 16]
const colourRangeDb = 20
const warpSearchSteps = 3000

/** What the aligner hears in some audio, whatever its text. */
export interface Recording extends Evened {
  rateHz: number
  frames: number
  /** 1 for each step from the start to the end of a stretch of speech. Breaths and clicks lie outside. */
  isSpeech: Uint8Array
  /** From 0 in a quiet room to 1 where noise hides most consonants. */
  noisiness: number
  /** The bank's phones, as they would be in this recording's noise. */
  bankPhones: PhoneModels
}

/** Rumble can be far stronger than the voice, and would leak into every band. */
function withoutRumble(signal: Signal): Signal {
  const filter = designFilter('high-pass', { cutoffHz: 80, transitionHz: 60 }, analysisHz)
  return signalOf(samplesOf(convolve(resampled(signal, analysisHz), [filter])), analysisHz)
}

/** The stretches that trimming keeps, and any softer syllables between them. */
function speechSteps({ relativeDb, isLoud }: Evened, { stretches }: Speech): Uint8Array {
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

function noisinessOf({ relativeDb }: Evened): number {
  const rangeDb = -quantile(relativeDb, 0.03)
  return clamp((cleanRangeDb - rangeDb) / (cleanRangeDb - drownedRangeDb), 0, 1)
}

/** How much the balance of low and high frequencies varies over the loud steps, in dB. */
export function colourChangeDb({ logSpectra: { count, values }, isLoud, relativeDb }: Evened): number {
  const tilts: number[] = []
  for (let step = 0; step < count; step++) {
    if (!isLoud[step] || relativeDb[step] < -colourRangeDb) continue
    let tilt = 0
    for (let band = 0; band < bandCount; band++)
      tilt += values[step * bandCount + band] * (band < bandCount / 2 ? 1 : -1)
    tilts.push((10 * Math.LOG10E * tilt) / (bandCount / 2))
  }
  return quantile(tilts, 0.95) - quantile(tilts, 0.05)
}

export function listen(signal: Signal, bank: PhoneBank): Recording {
  const { rateHz, frames } = signal
  if (frames > maxMinutes * 60 * rateHz) {
    throw new UserError(
      'audio-too-long',
      `The recording is longer than ${maxMinutes} minutes, the most that can be aligned. Split it in an audio editor.`
    )
  }
  const voice = withoutRumble(signal)
  const speech = findSpeechIn(voice)
  const evened = speech && evenSpectra(melSpectra(voice))
  if (!speech || !evened?.isLoud.includes(1) || !evened.noise.every(Number.isFinite)) {
    throw new UserError(
      'no-speech',
      'No speech was heard, only silence or noise. Check that it is the right recording.'
    )
  }
  const sounds = bank.examples.map(({ sound }) => sound)
  const bankPhones = averageByName({ sounds, means: stateMeans(bank.examples, evened.noise) })
  return {
    ...evened,
    rateHz,
    frames,
    isSpeech: speechSteps(evened, speech),
    noisiness: noisinessOf(evened),
    bankPhones
  }
}

/** The scaling of frequency that brings this voice nearest to eSpeak's. */
export function bestWarp(recording: Recording): number {
  const start = recording.isLoud.indexOf(1)
  const end = Math.min(start + warpSearchSteps, recording.isLoud.length)
  const isLoud = recording.isLoud.subarray(start, end)
  const excerpt = { ...recording, isLoud, logSpectra: rowsBetween(recording.logSpectra, start, end) }
  const costs = warps.map((warp) =>
    nearestDistances(featuresOf(excerpt, warp), recording.bankPhones.means).reduce(
      (sum, cost, step) => sum + cost * isLoud[step],
      0
    )
  )
  return warps[costs.indexOf(Math.min(...costs))]
}
