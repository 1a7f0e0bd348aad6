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
  let x1 = samples[0]
  let x2 = x1
  let y1 = 0
  let y2 = 0
  for (let step = 0, n = 0; step < power.length; step++) {
    let sum = 0
    for (const end = n + stepFrames; n < end; n++) {
      const y = gain * (samples[n] - 2 * x1 + x2) - a1 * y1 - a2 * y2
      x2 = x1
      x1 = samples[n]
      y2 = y1
      y1 = y
      sum += y * y
    }
    // A filter that rings down into denormal numbers is very slow.
    if (sum < 1e-30) y1 = y2 = 0
    power[step] = sum / stepFrames
  }
  return { stepFrames, stepSeconds: stepFrames / rateHz, power }
}
