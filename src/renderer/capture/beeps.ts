import { powerOf } from './block'

export interface Sound {
  rateHz: number
  channels: Float32Array[]
}

/** Above the pitch of speech, so that a beep which the microphone hears can be told from a voice. */
export const beepsHz = { start: 1320, stop: 880 }

const rateHz = 48_000
const fadeFrames = 480

export function beep(pitchHz: number, seconds = 0.14): Sound {
  const frames = Math.round(seconds * rateHz)
  const samples = Float32Array.from({ length: frames }, (_, frame) => {
    const fade = Math.min(1, frame / fadeFrames, (frames - frame) / fadeFrames)
    return 0.2 * fade * Math.sin((2 * Math.PI * pitchHz * frame) / rateHz)
  })
  return { rateHz, channels: [samples] }
}

/** The share of a signal's power, from 0 to 1, that lies at one frequency. */
export function toneShare(samples: Float32Array, sampleRateHz: number, toneHz: number): number {
  let real = 0
  let imaginary = 0
  for (let frame = 0; frame < samples.length; frame++) {
    const angle = (2 * Math.PI * toneHz * frame) / sampleRateHz
    real += samples[frame] * Math.cos(angle)
    imaginary += samples[frame] * Math.sin(angle)
  }
  const power = powerOf(samples)
  return power > 0 ? (2 * (real ** 2 + imaginary ** 2)) / samples.length ** 2 / power : 0
}
