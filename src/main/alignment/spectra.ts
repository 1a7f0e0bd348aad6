import { powerToDb } from '../audio/decibels'
import { forEachMelSpectrum, type MelConfiguration } from '../audio/mel'
import { samplesOf, type Signal } from '../audio/signal'
import { emptyRows, type Rows } from './rows'

export const stepsPerSecond = 100
const alignerMel: MelConfiguration = { bandCount: 40, lowestHz: 60, highestHz: 7600, windowSeconds: 0.025 }
export const { bandCount, lowestHz, highestHz } = alignerMel

/** The bands below about 200 Hz hold thumps and hum, so they do not count toward a level. */
const firstLevelBand = 3

const mel = (hz: number): number => 1127 * Math.log(1 + hz / 700)
const melsPerBand = (mel(highestHz) - mel(lowestHz)) / (bandCount + 1)

/** The place of a frequency among the bands: whole numbers are their centres. */
export function bandAt(hz: number): number {
  return (mel(hz) - mel(lowestHz)) / melsPerBand - 1
}

export function centreHzOf(band: number): number {
  return 700 * (Math.exp((mel(lowestHz) + (band + 1) * melsPerBand) / 1127) - 1)
}

/** The power in each mel band, for each step. */
export function melSpectra(signal: Signal): Rows {
  const { rateHz } = signal
  const spectra = emptyRows(Math.floor((signal.frames * stepsPerSecond) / rateHz), bandCount)
  const centres = Array.from({ length: spectra.count }, (_, step) => ((step + 0.5) * rateHz) / stepsPerSecond)
  forEachMelSpectrum({ samples: samplesOf(signal), rateHz }, centres, alignerMel, (bands, step) =>
    spectra.values.set(bands, step * bandCount)
  )
  return spectra
}

export function levelsDb({ count, values }: Rows): Float32Array {
  const levels = new Float32Array(count)
  for (let step = 0; step < count; step++) {
    let power = 1e-14
    for (let band = firstLevelBand; band < bandCount; band++) power += values[step * bandCount + band]
    levels[step] = powerToDb(power)
  }
  return levels
}
