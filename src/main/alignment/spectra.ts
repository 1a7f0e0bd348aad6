import { convolve } from '../audio/convolve'
import { powerToDb } from '../audio/decibels'
import { designFilter } from '../audio/filters'
import { forEachMelSpectrum, type MelConfiguration } from '../audio/mel'
import { resampled } from '../audio/resample'
import { samplesOf, type Signal } from '../audio/signal'
import { emptyRows, quantile, type Rows } from './rows'

/** A step is what the field calls a frame. Here a frame is a sample, as everywhere in the product. */
export const stepsPerSecond = 100
export const analysisHz = 16_000
/** The acoustic model was trained on these. */
export const alignerMel: MelConfiguration = {
  bandCount: 40,
  lowestHz: 60,
  highestHz: 7600,
  windowSeconds: 0.025
}
export const { bandCount } = alignerMel

/** The bands below about 200 Hz hold thumps and hum, so they do not count toward a level. */
const firstLevelBand = 3
const levelQuantiles = { peak: 0.97, noise: 0.05 }
/** A loud step lies within `range` of the peak, and above the noise unless that comes `nearPeak`. */
const loudDb = { range: 30, aboveNoise: 2, nearPeak: 8 }
/** Detail more than 25 dB below a band's usual level is flattened. */
const floorPower = 0.003
/** Keeps a band that the recording lacks, as at a low sample rate, level. */
const emptyBandBelowPeakDb = 70
/** Powers are averaged on the scale of loudness, which neither peaks nor silences dominate. */
const loudnessExponent = 0.3

/** At `analysisHz`. Rumble can be far stronger than the voice, and would leak into every band. */
export function analysisSamples(signal: Signal): Float32Array {
  const filter = designFilter('high-pass', { cutoffHz: 80, transitionHz: 60 }, analysisHz)
  return samplesOf(convolve(resampled(signal, analysisHz), [filter]))
}

/** The power in each mel band, for each step of samples at `analysisHz`. */
export function melSpectra(samples: Float32Array): Rows {
  const hop = analysisHz / stepsPerSecond
  const spectra = emptyRows(Math.floor(samples.length / hop), bandCount)
  const centres = Int32Array.from({ length: spectra.count }, (_, step) => (step + 0.5) * hop)
  forEachMelSpectrum({ samples, rateHz: analysisHz }, centres, alignerMel, (bands, step) =>
    spectra.values.set(bands, step * bandCount)
  )
  return spectra
}

function levelsDb({ count, values }: Rows): Float32Array {
  const levels = new Float32Array(count)
  for (let step = 0; step < count; step++) {
    let power = 1e-14
    for (let band = firstLevelBand; band < bandCount; band++) power += values[step * bandCount + band]
    levels[step] = powerToDb(power)
  }
  return levels
}

/** Log spectra from which the colour of the voice and the microphone is gone. */
export interface NormalisedSpectra {
  logSpectra: Rows
  /** 1 for each step that is loud enough to be speech. */
  isLoud: Uint8Array
  /** For each step, its level against that of the loud vowels. */
  relativeDb: Float32Array
}

/** Divides each band by its level in speech. */
export function normaliseSpectra(spectra: Rows): NormalisedSpectra {
  const levels = levelsDb(spectra)
  const peakDb = quantile(levels, levelQuantiles.peak)
  const aboveNoiseDb = quantile(levels, levelQuantiles.noise) + loudDb.aboveNoise
  const limitDb = Math.max(peakDb - loudDb.range, Math.min(aboveNoiseDb, peakDb - loudDb.nearPeak))
  const isLoud = Uint8Array.from(levels, (level) => Number(level > limitDb))
  const leastPower = 10 ** ((peakDb - emptyBandBelowPeakDb) / 10)
  const gains = bandGains(spectra, isLoud, leastPower)
  const logSpectra = emptyRows(spectra.count, bandCount)
  for (let at = 0; at < spectra.values.length; at += bandCount) {
    for (let band = 0; band < bandCount; band++) {
      logSpectra.values[at + band] = Math.log(
        (spectra.values[at + band] + leastPower) * gains[band] + floorPower
      )
    }
  }
  return { logSpectra, isLoud, relativeDb: levels.map((level) => level - peakDb) }
}

function bandGains({ count, values }: Rows, isLoud: Uint8Array, leastPower: number): Float32Array {
  const sums = new Float32Array(bandCount)
  let steps = 0
  for (let step = 0; step < count; step++) {
    // Windows overlap, so every third one says as much, in a third of the time.
    if (!isLoud[step] || (steps > 0 && step % 3 > 0)) continue
    steps++
    for (let band = 0; band < bandCount; band++) {
      sums[band] += Math.exp(loudnessExponent * Math.log(values[step * bandCount + band] + leastPower))
    }
  }
  return sums.map((sum) => (sum / steps) ** (-1 / loudnessExponent))
}
