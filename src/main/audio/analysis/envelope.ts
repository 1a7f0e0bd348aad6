import { withScratch } from '../kernels'
import { forEachPiece, signalOf } from '../signal'

/** Power in short steps, with rumble left out. */
export interface Envelope {
  stepFrames: number
  stepSeconds: number
  power: Float32Array
}

const stepSeconds = 0.005
const rumbleHz = 100

/** The filter looks only backwards, and starts settled, so that the first and last steps are as true as any. */
export function envelopeOf(samples: Float32Array, rateHz: number): Envelope {
  const stepFrames = Math.max(1, Math.round(rateHz * stepSeconds))
  const power = new Float32Array(Math.floor(samples.length / stepFrames))
  // A second-order Butterworth high-pass, by the bilinear transform.
  const warp = Math.tan((Math.PI * rumbleHz) / rateHz)
  const gain = 1 / (1 + Math.SQRT2 * warp + warp * warp)
  const a1 = 2 * (warp * warp - 1) * gain
  const a2 = (1 - Math.SQRT2 * warp + warp * warp) * gain
  withScratch((scratch) => {
    // The kernel has two sections. The first serves only as the gain.
    const filter = scratch.doubles(7)
    filter.set([gain, 0, 0, 0, 0, a1, a2])
    const state = scratch
      .doubles(6)
      .fill(0)
      .fill(gain * samples[0], 2, 4)
    const measure = ({ byteOffset, length }: Float32Array, startFrame: number): void => {
      for (let at = 0; at + stepFrames <= length; at += stepFrames) {
        const energy = scratch.dsp.weightedEnergy(
          byteOffset + at * 4,
          stepFrames,
          filter.byteOffset,
          state.byteOffset
        )
        power[(startFrame + at) / stepFrames] = energy / stepFrames
      }
    }
    forEachPiece(signalOf(samples, rateHz), measure, stepFrames)
  })
  return { stepFrames, stepSeconds: stepFrames / rateHz, power }
}
