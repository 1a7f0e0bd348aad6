import { runsWhere, stepsIn, wholeOf } from '../../../common/runs'
import { meanOf, movingMean, quantileOfSorted } from '../../../common/statistics'
import { dbToPower, powerToDb } from '../decibels'
import type { Envelope } from './envelope'

export interface Levels {
  /** The mean level of the louder parts. */
  speechDbfs: number
  /** Null when the take never pauses for long enough to show any, or is gated. */
  noiseDbfs: number | null
  /** Whether the pauses are digital silence, as from a synthesiser or a noise gate. */
  isGated: boolean
  /** The time during which something stands out from the noise, not counting clicks. */
  soundSeconds: number
  /** From the first sound to the last, not counting pauses. */
  spokenSeconds: number
}

/** Just above the dither of 16-bit audio. */
export const digitalSilence = dbToPower(-92)
const windowSteps = 8
const shortestSoundSeconds = 0.08
const shortestPauseSeconds = 0.15
const loudSeconds = 0.2

export function measureLevels(envelope: Envelope): Levels {
  const windows = movingMean(envelope.power, windowSteps)
  const speech = speechPower(envelope, windows)
  const noise = noisePower(envelope, windows, speech)
  const threshold = Math.max((noise ?? digitalSilence) * dbToPower(5), speech * dbToPower(-25))
  const smooth = { ...envelope, power: movingMean(envelope.power, 3) }
  return {
    speechDbfs: powerToDb(speech),
    noiseDbfs: noise === null ? null : powerToDb(noise),
    isGated: noise === null && endsDead(envelope),
    soundSeconds: secondsAbove(smooth, threshold, 0.01),
    spokenSeconds: secondsAbove(smooth, threshold, shortestPauseSeconds)
  }
}

/** The mean power of what lies within 20 dB of the loud parts. */
function speechPower({ stepSeconds }: Envelope, windows: Float32Array): number {
  const sorted = windows.slice().sort()
  // A fixed time from the top, so that neither a knock nor a long silence moves it.
  const loud =
    sorted[Math.max(sorted.length >> 1, sorted.length - Math.round(loudSeconds / stepSeconds))] ?? 0
  return meanOf(sorted.filter((power) => power >= loud / 100).map((power) => Math.min(power, 4 * loud)))
}

/**
 * The mean power of the windows near the quietest. A take without pauses shows its noise only in the closures of
 * stops, while a babble of voices has no one level, so neither the minimum nor a fixed share would serve.
 */
function noisePower(envelope: Envelope, windows: Float32Array, speech: number): number | null {
  const { power, stepSeconds } = envelope
  const sorted = liveWindows(power, windows).sort()
  if (sorted.length === 0) return null
  const floor = quantileOfSorted(sorted, 0.01)
  const within = (decibels: number): Float32Array =>
    sorted.filter((value) => value <= floor * dbToPower(decibels))
  const secondsWithin = (decibels: number): number => within(decibels).length * stepSeconds
  const liveSeconds = sorted.length * stepSeconds

  // The quietest part may be soft speech, unless it is very faint or steady. Two seconds of speech always dip to
  // the noise somewhere, but not if their pauses are digital silence.
  const isNoise = endsDead(envelope)
    ? floor < speech * dbToPower(-36) || secondsWithin(2) > 0.1 + 0.03 * liveSeconds
    : floor < speech * dbToPower(-32) || secondsWithin(3) > 0.14 || liveSeconds > 2
  if (!isNoise) return null
  // In a short take with no pause and no steady floor, what lies near the quietest window is the echo of speech.
  const pauses = runsWhere(wholeOf(windows), (step) => windows[step] <= floor * dbToPower(8))
  const hasPause = pauses.some((run) => stepsIn(run) * stepSeconds >= shortestPauseSeconds)
  const isEcho = liveSeconds < 3 && !hasPause && secondsWithin(3) <= 0.14
  return meanOf(within(isEcho ? 3 : 8))
}

/** The windows that have no digital silence in them or next to them. */
function liveWindows(power: Float32Array, windows: Float32Array): Float32Array {
  const isLive = new Uint8Array(windows.length).fill(1)
  for (const { startStep, endStep } of runsWhere(wholeOf(power), (step) => power[step] <= digitalSilence)) {
    isLive.fill(0, Math.max(0, startStep - windowSteps), endStep + 2)
  }
  return windows.filter((_, step) => isLive[step])
}

function endsDead({ power }: Envelope): boolean {
  return meanOf(power.subarray(-windowSteps)) <= digitalSilence
}

/** The length of the runs above a power. Gaps up to `bridgeSeconds` count as part of a run. */
function secondsAbove({ power, stepSeconds }: Envelope, threshold: number, bridgeSeconds: number): number {
  return runsWhere(wholeOf(power), (step) => power[step] > threshold, bridgeSeconds / stepSeconds)
    .map((run) => stepsIn(run) * stepSeconds)
    .reduce((sum, seconds) => (seconds >= shortestSoundSeconds ? sum + seconds : sum), 0)
}
