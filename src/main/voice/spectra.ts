import { powerToDb } from '../audio/decibels'
import { forEachMelSpectrum, type MelConfiguration } from '../audio/mel'

/** The mean level, then the coefficients that describe the spectrum's shape. */
export const spectrumSize = 13

/** Built voices store spectra, so these numbers are part of their format. */
const joinCostMel: MelConfiguration = { bandCount: 24, lowestHz: 0, highestHz: 7600, windowSeconds: 0.02 }
const { bandCount } = joinCostMel
const powerGain = 4 * bandCount
/** About 50 dB below levelled speech, so that all quiet frames are alike. */
const floorPower = 2e-7

const cosines = Float32Array.from({ length: spectrumSize * bandCount }, (_, at) => {
  const [order, band] = [Math.floor(at / bandCount), at % bandCount]
  return ((order === 0 ? 1 : Math.SQRT2) / bandCount) * Math.cos((Math.PI * order * (band + 0.5)) / bandCount)
})

/**
 * Mel cepstra of the audio around each of these positions. They are scaled so that the distance between two of
 * them is the RMS difference of the smoothed spectra, in decibels.
 */
export function measureSpectra(samples: Float32Array, rateHz: number, centres: number[]): Float32Array {
  const spectra = new Float32Array(centres.length * spectrumSize)
  forEachMelSpectrum({ samples, rateHz }, centres, joinCostMel, (bands, index) => {
    for (let band = 0; band < bandCount; band++) {
      const levelDb = powerToDb(powerGain * bands[band] + floorPower)
      for (let order = 0; order < spectrumSize; order++) {
        spectra[index * spectrumSize + order] += levelDb * cosines[order * bandCount + band]
      }
    }
  })
  return spectra
}
