import { emptyRows, meanRow, quantile, type Rows } from './rows'
import { bandAt, bandCount, centreHzOf, highestHz, levelsDb } from './spectra'

const cepstrumSize = 13
/** The cepstrum, then its slope. */
export const featureCount = 2 * cepstrumSize

const speechRangeDb = 30
/** Detail more than 20 dB below a band's usual level is flattened. */
const floorPower = 0.01
/** Powers are averaged on the scale of loudness, which neither peaks nor silences dominate. */
export const loudnessExponent = 0.3
const slopeSteps = 3
/** The finer the detail of a spectrum, the less eSpeak's resembles a person's. */
const detailDecay = 0.11
/** Warping scales the frequencies below this, and the rest make up for it. */
const warpedUpToHz = 5000

/** Log spectra from which the colour of the voice and the microphone is gone. */
export interface Evened {
  logSpectra: Rows
  /** 1 for each step that is loud enough to be speech. */
  isLoud: Uint8Array
  /** 1 for the quietest steps, which stand for a pause. */
  isQuiet: Uint8Array
  /** The mean spectrum of the quiet steps, on the evened scale. */
  noise: Float32Array
  /** For each step, its level against that of the loud vowels. */
  relativeDb: Float32Array
}

/**
 * Divides each band by its level in speech. Synthetic speech is given the `addedNoise` of the recording that it
 * will be compared with.
 */
export function evenSpectra(spectra: Rows, addedNoise?: Float32Array): Evened {
  const levels = levelsDb(spectra)
  const peakDb = quantile(levels, 0.97)
  const aboveNoiseDb = addedNoise ? -Infinity : Math.min(quantile(levels, 0.05) + 2, peakDb - 8)
  const loudDb = Math.max(peakDb - speechRangeDb, aboveNoiseDb)
  const quietDb = quantile(levels, 0.2)
  const isLoud = Uint8Array.from(levels, (level) => Number(level > loudDb))
  const isQuiet = Uint8Array.from(levels, (level) => Number(level <= quietDb))
  // It keeps a band that the recording lacks, as at a low sample rate, level and out of the comparison.
  const leastPower = 10 ** (peakDb / 10 - 7)
  const gains = bandGains(spectra, isLoud, leastPower)
  const logSpectra = emptyRows(spectra.count, bandCount)
  const floors = gains.map((gain, band) => floorPower + leastPower * gain + (addedNoise?.[band] ?? 0))
  for (let at = 0; at < spectra.values.length; at += bandCount) {
    for (let band = 0; band < bandCount; band++) {
      logSpectra.values[at + band] = Math.log(spectra.values[at + band] * gains[band] + floors[band])
    }
  }
  const noise = meanRow(spectra, (step) => isQuiet[step] === 1).map(
    (power, band) => (power + leastPower) * gains[band]
  )
  return { logSpectra, isLoud, isQuiet, noise, relativeDb: levels.map((level) => level - peakDb) }
}

function bandGains({ count, values }: Rows, isLoud: Uint8Array, leastPower: number): Float32Array {
  const sums = new Float32Array(bandCount)
  let steps = 0
  for (let step = 0; step < count; step++) {
    // Windows overlap, so every other one says as much, for half the time.
    if (!isLoud[step] || (steps > 0 && step % 2 === 1)) continue
    steps++
    for (let band = 0; band < bandCount; band++) {
      sums[band] += Math.exp(loudnessExponent * Math.log(values[step * bandCount + band] + leastPower))
    }
  }
  return sums.map((sum) => (sum / steps) ** (-1 / loudnessExponent))
}

/** A cosine transform over bands whose frequencies are scaled by `warp`. */
function warpedCosines(warp: number): Float32Array {
  const cosines = new Float32Array(cepstrumSize * bandCount)
  const upperSlope = (highestHz - warpedUpToHz * warp) / (highestHz - warpedUpToHz)
  for (let band = 0; band < bandCount; band++) {
    const hz = centreHzOf(band)
    const place = bandAt(Math.min(hz, warpedUpToHz) * warp + Math.max(hz - warpedUpToHz, 0) * upperSlope)
    for (let order = 0; order < cepstrumSize; order++) {
      cosines[order * bandCount + band] = Math.cos((Math.PI * order * (place + 0.5)) / bandCount)
    }
  }
  return cosines
}

/**
 * Cepstra, normalised in mean and variance over the speech, and their slopes. A `warp` below 1 lowers the formants
 * of a shorter vocal tract toward eSpeak's.
 */
export function featuresOf({ logSpectra, isLoud }: Evened, warp = 1): Rows {
  const features = emptyRows(logSpectra.count, featureCount)
  const cosines = warpedCosines(warp)
  const logs = logSpectra.values
  for (let step = 0; step < features.count; step++) {
    for (let order = 0; order < cepstrumSize; order++) {
      let sum = 0
      for (let band = 0; band < bandCount; band++)
        sum += cosines[order * bandCount + band] * logs[step * bandCount + band]
      features.values[step * featureCount + order] = sum
    }
  }
  for (let order = 0; order < cepstrumSize; order++) {
    standardise(features, order, isLoud, Math.exp(-detailDecay * Math.max(0, order - 2)))
  }
  addSlopes(features)
  return features
}

function standardise({ count, values }: Rows, order: number, isLoud: Uint8Array, weight: number): void {
  let [steps, sum, squares] = [0, 0, 0]
  for (let step = 0; step < count; step++) {
    if (!isLoud[step]) continue
    const value = values[step * featureCount + order]
    steps++
    sum += value
    squares += value * value
  }
  const mean = sum / steps
  const scale = weight / Math.sqrt(Math.max(squares / steps - mean * mean, 1e-6))
  for (let at = order; at < values.length; at += featureCount) values[at] = (values[at] - mean) * scale
}

function addSlopes({ count, values }: Rows): void {
  for (let step = 0; step < count; step++) {
    for (let reach = 1; reach <= slopeSteps; reach++) {
      const before = Math.max(step - reach, 0) * featureCount
      const after = Math.min(step + reach, count - 1) * featureCount
      for (let order = 0; order < cepstrumSize; order++) {
        values[step * featureCount + cepstrumSize + order] +=
          (values[after + order] - values[before + order]) / slopeSteps
      }
    }
  }
}
