import { forEachPowerSpectrum } from './fft'

/** Triangular bands, evenly spaced on the mel scale, over a Hann window. Each extractor names its own. */
export interface MelConfiguration {
  bandCount: number
  lowestHz: number
  /** Or half the sample rate, if that is less. */
  highestHz: number
  windowSeconds: number
}

export const toMel = (hz: number): number => Math.log(1 + hz / 700)

/** Visits the power in each band around each of these frames. `bands` is valid during the visit. */
export function forEachMelSpectrum(
  { samples, rateHz }: { samples: Float32Array; rateHz: number },
  centres: ArrayLike<number>,
  { bandCount, lowestHz, highestHz, windowSeconds }: MelConfiguration,
  visit: (bands: Float64Array, index: number) => void
): void {
  const length = Math.round(windowSeconds * rateHz)
  const size = 2 ** Math.ceil(Math.log2(length))
  const scale = 1 / Math.sqrt(length * size)
  const window = Float32Array.from(
    { length },
    (_, at) => scale * Math.sin((Math.PI * (at + 0.5)) / length) ** 2
  )
  const topHz = Math.min(highestHz, rateHz / 2)
  const melsPerBand = (toMel(topHz) - toMel(lowestHz)) / (bandCount + 1)
  // Each bin's place on an axis where the bands' centres are 1, 2, 3 and so on.
  const places = Float32Array.from(
    { length: Math.floor((topHz * size) / rateHz) },
    (_, bin) => (toMel((bin * rateHz) / size) - toMel(lowestHz)) / melsPerBand
  )
  const firstBin = places.findIndex((place) => place > 0)
  const withEdges = new Float64Array(bandCount + 2)
  const bands = withEdges.subarray(1, -1)
  const starts = Int32Array.from(centres, (centre) => Math.round(centre - length / 2))
  forEachPowerSpectrum(samples, { size, window, starts }, (power, index) => {
    withEdges.fill(0)
    for (let bin = firstBin; bin < places.length; bin++) {
      const below = Math.floor(places[bin])
      const upper = power[bin] * (places[bin] - below)
      withEdges[below] += power[bin] - upper
      withEdges[below + 1] += upper
    }
    visit(bands, index)
  })
}
