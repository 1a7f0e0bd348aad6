import { beep, type Sound, toneShare } from './beeps'
import type { Ear } from './ear'

export interface Player {
  readonly latencySeconds: number
  play(sound: Sound, signal?: AbortSignal): Promise<void>
}

/** The input's own delay and the room's first echoes. */
const settleSeconds = 0.15
const longestRingSeconds = 1

/** Plays a sound, and keeps it out of every later take's pre-roll. */
export async function playUnrecorded(
  ear: Ear,
  player: Player,
  sound: Sound,
  signal: AbortSignal
): Promise<void> {
  ear.guardFrame = Infinity
  try {
    await player.play(sound, signal)
  } finally {
    ear.guardFrame = ear.nowFrame + ear.frames(player.latencySeconds + settleSeconds)
  }
}

/** Beeps, and returns when the microphone no longer hears it, however long the room or the output holds it. */
export async function playBeep(
  ear: Ear,
  player: Player,
  pitchHz: number,
  signal: AbortSignal
): Promise<void> {
  await playUnrecorded(ear, player, beep(pitchHz), signal)
  const window = ear.frames(0.03)
  const lastFrame = ear.guardFrame + ear.frames(longestRingSeconds)
  while (ear.guardFrame < lastFrame && (await ear.reach(ear.guardFrame, signal))) {
    const heard = ear.monitored(ear.audio.read(Math.max(0, ear.guardFrame - window), ear.guardFrame))
    if (toneShare(heard, ear.format.rateHz, pitchHz) < 0.2) return
    ear.guardFrame += window
  }
}
