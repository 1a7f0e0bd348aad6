import { powerToDb } from '../audio/decibels'
import { forEachPowerSpectrum } from '../audio/fft'
import type { Signal } from '../audio/signal'
import { emptyRows, type Rows } from './rows'

export const stepsPerSecond = 100
export const bandCount = 40
const lowestHz = 60
export const highestHz = 7600

const windowSeconds = 0.025
const stepsAtOnce = 1000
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

/** The power in each mel band, for each step. It is taken at the signal's own rate, a piece at a time. */
export function melSpectra(signal: Signal): Rows {
  const { rateHz } = signal
  const length = Math.round(windowSeconds * rateHz)
  const size = 2 ** Math.ceil(Math.log2(length))
  const scale = 1 / Math.sqrt(length * size)
  const window = Float32Array.from(
    { length },
    (_, at) => scale * Math.sin((Math.PI * (at + 0.5)) / length) ** 2
  )
  const bins = Math.min(Math.floor((highestHz * size) / rateHz), size / 2)
  const places = Float32Array.from({ length: bins }, (_, bin) => bandAt((bin * rateHz) / size))
  const startOf = (step: number): number => Math.round(((step + 0.5) * rateHz) / stepsPerSecond - length / 2)

  const spectra = emptyRows(Math.floor((signal.frames * stepsPerSecond) / rateHz), bandCount)
  const { values } = spectra
  for (let first = 0; first < spectra.count; first += stepsAtOnce) {
    const count = Math.min(stepsAtOnce, spectra.count - first)
    const starts = Int32Array.from({ length: count }, (_, step) => startOf(first + step) - startOf(first))
    const samples = new Float32Array(starts[count - 1] + length)
    signal.read(startOf(first), samples)
    forEachPowerSpectrum(samples, { size, window, starts }, (power, step) => {
      const row = (first + step) * bandCount
      for (let bin = 1; bin < bins; bin++) {
        const band = Math.floor(places[bin])
        const upper = power[bin] * (places[bin] - band)
        if (band >= 0 && band < bandCount) values[row + band] += power[bin] - upper
        if (band >= -1 && band < bandCount - 1) values[row + band + 1] += upper
      }
    })
  }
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
