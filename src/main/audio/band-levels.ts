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

/** A second-order Butterworth section, as b0, b1, b2, a1, a2. */
function butterworth(kind: 'low' | 'high', cutoffHz: number, rateHz: number): number[] {
  const warped = Math.tan(Math.PI * Math.min(cutoffHz / rateHz, 0.4))
  const square = warped ** 2
  const zeros = kind === 'low' ? [square, 2 * square, square] : [1, -2, 1]
  const poles = [2 * (square - 1), 1 - Math.SQRT2 * warped + square]
  return [...zeros, ...poles].map((value) => value / (1 + Math.SQRT2 * warped + square))
}

function filterBank(rateHz: number): Float32Array {
  const above = (hz: number): number[] => butterworth('high', hz, rateHz)
  const below = (hz: number): number[] => butterworth('low', hz, rateHz)
  const lanes = [
    [...above(lowestHz), ...above(lowestHz / 2)],
    [...above(lowestHz), ...below(700)],
    [...above(900), ...below(3000)],
    [...above(3500), ...below(9000)]
  ]
  return new Float32Array(40).map((_, index) => lanes[index % 4][Math.floor(index / 4)])
}

export function bandLevels(signal: Signal): BandLevels {
  const hopFrames = Math.max(1, Math.round(signal.rateHz / 100))
  const lanes = [0, 1, 2, 3].map(() => new Float32Array(Math.floor(signal.frames / hopFrames)))
  withScratch((scratch) => {
    const filters = scratch.addressOf(filterBank(signal.rateHz))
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
      const first = startFrame / hopFrames
      for (let index = 0; index < energies.length; index++) {
        lanes[index & 3][first + (index >> 2)] = Math.max(powerToDb(energies[index]), quietestDbfs)
      }
    }
    forEachPiece(signal, measure, hopFrames)
  })
  return { hopFrames, whole: lanes[0], bands: lanes.slice(1) }
}
