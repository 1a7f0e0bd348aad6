import { meanOf, quantileOfSorted } from '../../../common/statistics'
import { powerToDb } from '../decibels'
import { forEachPowerSpectrum, hannWindow } from '../fft'

/** The level of each band in its loudest moments, such as an "s", and in its quiet ones. */
interface Spectrum {
  bandHz: number
  loudDb: Float32Array
  quietDb: Float32Array
}

const wantedBandHz = 250
const binsInBand = 4
/** Enough to hear every consonant of a sentence. A longer recording is sampled. */
const mostFrames = 1500
/** A click fills every band, but for fewer frames than this. */
const loudest = { frames: 4, share: 0.02 }
const quietShare = 0.2
const lowestEdgeHz = 2750
/** The part of the passband that an edge is compared with, as shares of its frequency. */
const shoulder = { from: 0.6, to: 0.85 }
/** A voice's own spectrum, and the noise that hides its top, slope more gently than a filter cuts. */
const leastDropDb = 18
/** A band holds no speech if it lies this far below the strongest, or varies no more than noise does. */
const empty = { belowDb: 55, swingDb: 13 }

/**
 * The frequency from which a filter or an earlier, lower sample rate has left nothing of the speech: a few hundred
 * hertz above a filter's cutoff. It is half the sample rate if the speech has no such end.
 */
export function bandwidthHz(samples: Float32Array, rateHz: number): number {
  const { bandHz, loudDb, quietDb } = spectrumOf(samples, rateHz)
  const strongestDb = Math.max(...loudDb)
  const isEmpty = (band: number): boolean =>
    loudDb[band] < strongestDb - empty.belowDb || loudDb[band] < quietDb[band] + empty.swingDb
  let edge: number | undefined
  let aboveDb = -Infinity
  for (let band = loudDb.length - 1; band * bandHz >= lowestEdgeHz && isEmpty(band); band--) {
    aboveDb = Math.max(aboveDb, loudDb[band])
    const belowDb = meanOf(loudDb, Math.round(band * shoulder.from), Math.round(band * shoulder.to))
    if (belowDb - aboveDb >= leastDropDb) edge = band
  }
  return edge === undefined ? rateHz / 2 : Math.round(edge * bandHz)
}

function spectrumOf(samples: Float32Array, rateHz: number): Spectrum {
  const bands = 2 ** Math.round(Math.log2(rateHz / 2 / wantedBandHz))
  const size = 2 * bands * binsInBand
  const frames = Math.min(Math.floor(samples.length / size), mostFrames)
  if (frames <= loudest.frames) return { bandHz: 0, loudDb: new Float32Array(), quietDb: new Float32Array() }
  const starts = Array.from({ length: frames }, (_, frame) => Math.floor((frame * samples.length) / frames))
  // Squared, so that the strong low bands do not leak into the empty ones.
  const window = hannWindow(size).map((weight) => weight ** 2)
  const powers = Array.from({ length: bands }, () => new Float32Array(frames))
  forEachPowerSpectrum(samples, { size, window, starts }, (power, frame) => {
    for (let band = 0; band < bands; band++)
      powers[band][frame] = meanOf(power, band * binsInBand, (band + 1) * binsInBand)
  })
  for (const band of powers) band.sort()
  const levelsAt = (share: number): Float32Array =>
    Float32Array.from(powers, (band) => powerToDb(quantileOfSorted(band, share) + Number.MIN_VALUE))
  return {
    bandHz: rateHz / 2 / bands,
    loudDb: levelsAt(1 - Math.max(loudest.share, loudest.frames / frames)),
    quietDb: levelsAt(quietShare)
  }
}
