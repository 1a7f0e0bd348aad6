import { measureSpectra, spectrumSize } from '../../src/main/voice/spectra'

const stepS = 0.01
/** Frames this far below the loudest are pauses, and are left out. */
const pauseDb = 30

function speechFrames(samples: Float32Array, rateHz: number): Float32Array[] {
  const centres = Array.from({ length: samples.length / rateHz / stepS }, (_, step) => step * stepS * rateHz)
  const spectra = measureSpectra(samples, rateHz, centres)
  const frames = centres.map((_, step) => spectra.subarray(step * spectrumSize, (step + 1) * spectrumSize))
  const loudest = Math.max(...frames.map(([level]) => level))
  return frames.filter(([level]) => level > loudest - pauseDb)
}

/** The mean distance in decibels between two readings' mel cepstra, without level, along their best time warp. */
export function spectralDistance(a: Float32Array, b: Float32Array, rateHz: number): number {
  const [rows, columns] = [a, b].map((samples) => speechFrames(samples, rateHz))
  let previous = new Float64Array(columns.length + 1).fill(Infinity, 1)
  for (const row of rows) {
    const current = new Float64Array(columns.length + 1).fill(Infinity)
    columns.forEach((column, at) => {
      let squares = 0
      for (let order = 1; order < spectrumSize; order++) squares += (row[order] - column[order]) ** 2
      const distance = Math.sqrt(squares)
      current[at + 1] = Math.min(
        previous[at] + 2 * distance,
        previous[at + 1] + distance,
        current[at] + distance
      )
    })
    previous = current
  }
  return previous[columns.length] / (rows.length + columns.length)
}
