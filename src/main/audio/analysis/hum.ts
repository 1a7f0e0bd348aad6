import { quantileOfSorted } from '../../../common/statistics'
import { dbToPower, powerToDb } from '../decibels'
import { forEachPowerSpectrum } from '../fft'
import { resample } from '../resample'

export interface Hum {
  mainsHz: 50 | 60
  /** The level of all its harmonics together. */
  levelDbfs: number
}

/** With these, both mains frequencies and their harmonics fall on whole bins of 2.5 Hz. */
const rateHz = 1280
const size = 512
const binHz = rateHz / size
const maxWindows = 120
const highestHz = 490
const neighbourBins = [-5, -4, -3, 3, 4, 5]

/** Finds steady lines at 50 or 60 Hz and their harmonics. A voice passes through them; hum stays. */
export function findHum(samples: Float32Array, sourceRateHz: number): Hum | undefined {
  const signal = resample(samples, sourceRateHz, rateHz)
  if (signal.length < size) return undefined
  const spectrum = steadySpectrum(signal)
  // The fewer the windows, the further the spectrum of mere noise strays.
  const prominence = dbToPower(7 + 10 / Math.sqrt(signal.length / size))
  const [stronger] = ([50, 60] as const)
    .map((mainsHz) => ({ mainsHz, power: linePower(spectrum, mainsHz, prominence) }))
    .sort((a, b) => b.power - a.power)
  return stronger.power > 0 ? { mainsHz: stronger.mainsHz, levelDbfs: powerToDb(stronger.power) } : undefined
}

/** For each bin, the power that it has in two thirds of the windows, scaled so that a sine gives its own power. */
function steadySpectrum(signal: Float32Array): Float32Array {
  const window = Float32Array.from({ length: size }, (_, n) => 0.5 - 0.5 * Math.cos((2 * Math.PI * n) / size))
  const hop = Math.max(size / 8, Math.ceil((signal.length - size) / maxWindows))
  const starts = Array.from(
    { length: Math.floor((signal.length - size) / hop) + 1 },
    (_, index) => index * hop
  )
  const spectra: Float32Array[] = []
  forEachPowerSpectrum(signal, { size, window, starts }, (power) => {
    const isDigitalSilence = power.every((value) => value < 1e-7)
    if (!isDigitalSilence) spectra.push(power.slice())
  })
  const column = new Float32Array(spectra.length)
  return Float32Array.from({ length: size / 2 }, (_, bin) => {
    spectra.forEach((power, index) => (column[index] = power[bin]))
    return ((quantileOfSorted(column.sort(), 1 / 3) ?? 0) * 8) / size ** 2
  })
}

/** The power of those harmonics that stand out from the bins around them. */
function linePower(spectrum: Float32Array, mainsHz: number, prominence: number): number {
  let total = 0
  for (let hz = mainsHz; hz <= highestHz; hz += mainsHz) {
    const bin = hz / binHz
    const around =
      neighbourBins.reduce((sum, offset) => sum + spectrum[bin + offset], 0) / neighbourBins.length
    if (spectrum[bin] > around * prominence) total += spectrum[bin]
  }
  return total
}
