import { powerToDb } from '../audio/decibels'
import { forEachPowerSpectrum } from '../audio/fft'

/** The mean level, then the coefficients that describe the spectrum's shape. */
export const spectrumSize = 13

const bandCount = 24
const windowS = 0.02
const highestHz = 7600
/** About 50 dB below levelled speech, so that all quiet frames are alike. */
const floorPower = 2e-7

const toMel = (hz: number): number => Math.log(1 + hz / 700)

/**
 * Mel cepstra of the audio around each of these positions. They are scaled so that the distance between two of
 * them is the RMS difference of the smoothed spectra, in decibels.
 */
export function measureSpectra(samples: Float32Array, rateHz: number, centres: number[]): Float32Array {
  const length = Math.round(windowS * rateHz)
  const size = 2 ** Math.ceil(Math.log2(length))
  const scale = Math.sqrt(bandCount / (length * size))
  const window = Float32Array.from(
    { length },
    (_, at) => scale * 2 * Math.sin((Math.PI * (at + 0.5)) / length) ** 2
  )
  const topHz = Math.min(highestHz, rateHz / 2)
  // Each bin's place on an axis where the bands' centres are 1, 2, 3 and so on.
  const places = Float32Array.from(
    { length: Math.floor((topHz * size) / rateHz) },
    (_, bin) => ((bandCount + 1) * toMel((bin * rateHz) / size)) / toMel(topHz)
  )
  const cosines = Float32Array.from({ length: spectrumSize * bandCount }, (_, at) => {
    const [order, band] = [Math.floor(at / bandCount), at % bandCount]
    return (
      ((order === 0 ? 1 : Math.SQRT2) / bandCount) * Math.cos((Math.PI * order * (band + 0.5)) / bandCount)
    )
  })
  const spectra = new Float32Array(centres.length * spectrumSize)
  const bands = new Float64Array(bandCount + 2)
  const starts = centres.map((centre) => Math.round(centre - length / 2))
  forEachPowerSpectrum(samples, { size, window, starts }, (power, index) => {
    bands.fill(floorPower)
    for (let bin = 1; bin < places.length; bin++) {
      const below = Math.floor(places[bin])
      bands[below] += power[bin] * (1 + below - places[bin])
      bands[below + 1] += power[bin] * (places[bin] - below)
    }
    for (let band = 0; band < bandCount; band++) {
      const levelDb = powerToDb(bands[band + 1])
      for (let order = 0; order < spectrumSize; order++) {
        spectra[index * spectrumSize + order] += levelDb * cosines[order * bandCount + band]
      }
    }
  })
  return spectra
}
