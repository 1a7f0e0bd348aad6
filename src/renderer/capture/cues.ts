import type { InputStream } from './input-stream'
import { powerOf } from './levels'

export interface Sound {
  rateHz: number
  channels: Float32Array[]
}

/** Above the pitch of speech, so that a beep which the microphone hears can be told from a voice. */
export const beepsHz = { start: 1320, stop: 880 }

const rateHz = 48_000
const fadeFrames = 480
const beepAmplitude = 0.2

export function beep(pitchHz: number, seconds = 0.14): Sound {
  const frames = Math.round(seconds * rateHz)
  const samples = Float32Array.from({ length: frames }, (_, frame) => {
    const fade = Math.min(1, frame / fadeFrames, (frames - frame) / fadeFrames)
    return beepAmplitude * fade * Math.sin((2 * Math.PI * pitchHz * frame) / rateHz)
  })
  return { rateHz, channels: [samples] }
}

/** The share of a signal's power, from 0 to 1, that lies at one frequency. */
function toneShare(samples: Float32Array, sampleRateHz: number, toneHz: number): number {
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

export interface Player {
  readonly latencySeconds: number
  play(sound: Sound, signal?: AbortSignal): Promise<void>
}

/** The input's own delay and the room's first echoes. */
const settleSeconds = 0.15
const longestRingSeconds = 1
/** A beep has died away once it has less than this share of the power in the last moment of input. */
const fadedBeep = { share: 0.2, seconds: 0.03 }

/** Plays a sound, and keeps it out of every later take's pre-roll. */
export async function playUnrecorded(
  stream: InputStream,
  player: Player,
  sound: Sound,
  signal: AbortSignal
): Promise<void> {
  stream.guardFrame = Infinity
  try {
    await player.play(sound, signal)
  } finally {
    stream.guardFrame = stream.nowFrame + stream.frames(player.latencySeconds + settleSeconds)
  }
}

/** Beeps, and returns when the microphone no longer hears it, however long the room or the output holds it. */
export async function playBeep(
  stream: InputStream,
  player: Player,
  pitchHz: number,
  signal: AbortSignal
): Promise<void> {
  await playUnrecorded(stream, player, beep(pitchHz), signal)
  const window = stream.frames(fadedBeep.seconds)
  const lastFrame = stream.guardFrame + stream.frames(longestRingSeconds)
  while (stream.guardFrame < lastFrame && (await stream.waitForFrame(stream.guardFrame, signal))) {
    const heard = stream.monitored(
      stream.audio.read(Math.max(0, stream.guardFrame - window), stream.guardFrame)
    )
    if (toneShare(heard, stream.format.rateHz, pitchHz) < fadedBeep.share) return
    stream.guardFrame += window
  }
}
