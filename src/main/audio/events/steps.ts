import { meanOf } from '../../../common/statistics'
import { resample } from '../resample'

/** One feature, at each step. */
export type Column = Float32Array

/** A recording without the digital silence at its ends, divided into equal steps of about 20 ms. */
export interface Steps {
  /** At `wideRateHz`. */
  wide: Float32Array
  /** At `lowRateHz`. */
  low: Float32Array
  /** In samples of `wide`, like `hop`. */
  centres: number[]
  hop: number
  /** Where the steps start and end in the recording. */
  startFrame: number
  endFrame: number
}

export const wideRateHz = 16_000
export const lowRateHz = 4000
export const stepSeconds = 0.02
/** The dither of 16-bit audio. */
const silentAmplitude = 2.5 / 32768

/** The first step starts with the sound and the last ends with it, so that a cut looks the same in any take. */
export function stepsOf(samples: Float32Array, rateHz: number): Steps | undefined {
  const isSounding = (sample: number): boolean => Math.abs(sample) > silentAmplitude
  const startFrame = samples.findIndex(isSounding)
  const endFrame = samples.findLastIndex(isSounding) + 1
  const count = Math.round((endFrame - startFrame) / rateHz / stepSeconds)
  if (startFrame < 0 || count === 0) return undefined
  const offset = meanOf(samples, startFrame, endFrame)
  const sound = samples.slice(startFrame, endFrame)
  for (let frame = 0; frame < sound.length; frame++) sound[frame] -= offset
  const wide = resample(sound, rateHz, wideRateHz)
  const hop = wide.length / count
  const centres = Array.from({ length: count }, (_, step) => Math.round((step + 0.5) * hop))
  return { wide, low: resample(wide, wideRateHz, lowRateHz), centres, hop, startFrame, endFrame }
}

/** The frame of the recording at which a step starts. */
export function frameAt({ centres, startFrame, endFrame }: Steps, step: number): number {
  return startFrame + Math.round((step * (endFrame - startFrame)) / centres.length)
}
