export interface InputFormat {
  rateHz: number
  channels: number
}

/** A piece of the input, as the device delivered it. */
export interface Block {
  channels: Float32Array[]
  /** The device's clock skipped before this block. That suggests lost audio, but does not prove it. */
  afterGap?: boolean
}

export function toDb(power: number): number {
  return 10 * Math.log10(Math.max(power, 1e-20))
}

export function peakOf(samples: Float32Array): number {
  let peak = 0
  for (let frame = 0; frame < samples.length; frame++) peak = Math.max(peak, Math.abs(samples[frame]))
  return peak
}

export function powerOf(samples: Float32Array): number {
  let sum = 0
  for (let frame = 0; frame < samples.length; frame++) sum += samples[frame] ** 2
  return samples.length > 0 ? sum / samples.length : 0
}
