import { powerToDb } from './decibels'
import { withScratch } from './kernels'
import { forEachPiece, type Signal } from './signal'

/** Levels in dBFS of frames of about 10 ms. */
export interface BandLevels {
  hopFrames: number
  /** Everything above rumble and mains hum. */
  whole: Float32Array
  /** Voicing, formants and frication. A soft sound that hiss hides in the whole still shows in its own band. */
  bands: Float32Array[]
}

const lowestHz = 150
const quietestDbfs = -200

/** A second-order Butterworth section: b1, a1 and a2, and the gain that the kernel leaves out. */
interface Section {
  coefficients: number[]
  gain: number
}

function butterworth(kind: 'low' | 'high', cutoffHz: number, rateHz: number): Section {
  const warped = Math.tan(Math.PI * Math.min(cutoffHz / rateHz, 0.4))
  const square = warped ** 2
  const scale = 1 / (1 + Math.SQRT2 * warped + square)
  const poles = [2 * (square - 1) * scale, (1 - Math.SQRT2 * warped + square) * scale]
  return { coefficients: [kind === 'low' ? 2 : -2, ...poles], gain: kind === 'low' ? square * scale : scale }
}

function filterBank(rateHz: number): { coefficients: Float32Array; gains: number[] } {
  const above = (hz: number): Section => butterworth('high', hz, rateHz)
  const below = (hz: number): Section => butterworth('low', hz, rateHz)
  const lanes = [
    [above(lowestHz), above(lowestHz / 2)],
    [above(lowestHz), below(700)],
    [above(900), below(3000)],
    [above(3500), below(9000)]
  ]
  const rows = lanes.map(([first, second]) => [...first.coefficients, ...second.coefficients])
  return {
    coefficients: new Float32Array(24).map((_, index) => rows[index % 4][index >> 2]),
    gains: lanes.map(([first, second]) => first.gain * second.gain)
  }
}

export function bandLevels(signal: Signal): BandLevels {
  const hopFrames = Math.max(1, Math.round(signal.rateHz / 100))
  const lanes = [0, 1, 2, 3].map(() => new Float32Array(Math.floor(signal.frames / hopFrames)))
  withScratch((scratch) => {
    const { coefficients, gains } = filterBank(signal.rateHz)
    const filters = scratch.addressOf(coefficients)
    const state = scratch.floats(24).fill(0)
    const measure = (piece: Float32Array, startFrame: number): void => {
      // Starting from the first sample keeps a DC offset from ringing like a click.
      if (startFrame === 0) state.fill(piece[0], 0, 8)
      const count = Math.floor(piece.length / hopFrames)
      const energies = scratch.floats(count * 4)
      scratch.dsp.bandEnergies(
        piece.byteOffset,
        hopFrames,
        count,
        filters,
        state.byteOffset,
        energies.byteOffset
      )
      lanes.forEach((levels, lane) => {
        const [first, scale] = [startFrame / hopFrames, gains[lane] ** 2 / hopFrames]
        for (let frame = 0; frame < count; frame++) {
          levels[first + frame] = Math.max(powerToDb(energies[frame * 4 + lane] * scale), quietestDbfs)
        }
      })
    }
    forEachPiece(signal, measure, hopFrames)
  })
  return { hopFrames, whole: lanes[0], bands: lanes.slice(1) }
}
