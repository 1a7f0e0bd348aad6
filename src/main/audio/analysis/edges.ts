import { meanOf, upperMedian } from '../../../common/statistics'
import { dbToPower } from '../decibels'
import type { Envelope } from './envelope'
import { digitalSilence, type Levels } from './levels'

export interface CutEdges {
  start: boolean
  end: boolean
}

const longestClickSeconds = 0.028
/** Anything nearer to the noise than this may be the noise itself. */
const aboveNoiseDb = 9
const marginSeconds = 0.25
/** A trim that keeps the first consonant may reach the vowel in this time. */
const quickestOnsetSeconds = 0.018

/** One end of a take. Times run inward from it, and levels are in decibels below the take's speech. */
class Edge {
  constructor(
    private readonly envelope: Envelope,
    private readonly levels: Levels
  ) {}

  between(fromSeconds: number, toSeconds: number): Float32Array {
    const { power, stepSeconds } = this.envelope
    return power.subarray(Math.round(fromSeconds / stepSeconds), Math.round(toSeconds / stepSeconds))
  }

  /** The power so far below the speech, or as near to that as the noise allows. */
  level(belowDb: number, clearDb = aboveNoiseDb): number {
    const { speechDbfs, noiseDbfs } = this.levels
    return dbToPower(Math.max(speechDbfs - belowDb, (noiseDbfs ?? -Infinity) + clearDb))
  }

  secondsAbove(level: number, withinSeconds: number): number {
    return this.between(0, withinSeconds).filter((power) => power > level).length * this.envelope.stepSeconds
  }

  /** Whether more than a click reaches this level. */
  hasSound(belowDb: number, withinSeconds: number): boolean {
    return this.secondsAbove(this.level(belowDb), withinSeconds) >= longestClickSeconds
  }

  /** How far in the level is first reached. */
  secondsUntil(level: number): number {
    const step = this.envelope.power.findIndex((power) => power > level)
    return step < 0 ? Infinity : step * this.envelope.stepSeconds
  }

  hasMargin(): boolean {
    return this.secondsAbove(this.level(28, 4), marginSeconds) < 2 * longestClickSeconds
  }
}

/**
 * Finds whether speech is under way at either end of a take.
 *
 * A trimmed clip may open on its first word, and close soon after its last. Less is needed to call it cut when the
 * other end has a margin of room noise, and so shows that nobody trimmed the take.
 */
export function findCutEdges(envelope: Envelope, levels: Levels): CutEdges {
  const first = new Edge(envelope, levels)
  const last = new Edge({ ...envelope, power: envelope.power.slice().reverse() }, levels)
  const startsInSpeech = opensInSound(first) || (last.hasMargin() && isNearSpeech(first))
  const endsInSpeech = closesInSound(last) || (first.hasMargin() && isNearSpeech(last))
  return {
    // A synthesiser starts on its first sound.
    start: !levels.isGated && startsInSpeech,
    end: (endsInSpeech && !isFinalRelease(last)) || (!levels.isGated && stopsDead(last))
  }
}

/** A cut in the closure of a stop leaves silence at the edge, but loud speech just inside it. */
function isNearSpeech(edge: Edge): boolean {
  return isSoftSpeech(edge) || edge.hasSound(18, 0.12)
}

/** A breath is as strong as a soft consonant, but has no vowel next to it. */
function isSoftSpeech(edge: Edge): boolean {
  return upperMedian(edge.between(0, 0.035)) > edge.level(29) && edge.hasSound(15, marginSeconds)
}

/**
 * A word that starts by itself swells out of next to nothing, and fast. A cut opens at full level, or on a sound
 * that holds or fades.
 */
function opensInSound(edge: Edge): boolean {
  const [opening, second] = edge.between(0, 0.01)
  const isFull = opening > edge.level(14) || Math.min(opening, second) > edge.level(20)
  if (isFull && edge.hasSound(19, 0.12)) return true

  const next = upperMedian(edge.between(0.005, 0.02))
  const vowelSeconds = edge.secondsUntil(edge.level(12))
  if (next > opening * dbToPower(3)) return false
  // A click is as strong, but is over at once and has no vowel near it.
  if (opening > edge.level(17)) return edge.hasSound(29, 0.05) || edge.hasSound(15, marginSeconds)

  // The end of a breath fades too, but a silence parts it from the first word.
  const soft = edge.level(37, 5)
  const silentSeconds = vowelSeconds - edge.secondsAbove(soft, vowelSeconds)
  const isHeld = opening > soft && vowelSeconds > quickestOnsetSeconds
  return isHeld && silentSeconds < 0.03 && edge.hasSound(15, marginSeconds)
}

/** Speech dies away slowly, so any of it at the very end was cut. */
function closesInSound(edge: Edge): boolean {
  const isStrong = edge.between(0, 0.005)[0] > edge.level(17) && edge.hasSound(18, marginSeconds)
  // A tight trim comes as near to the last vowel, but waits until its echo has gone.
  const isEcho = edge.hasSound(12, 0.1) && upperMedian(edge.between(0, 0.02)) > edge.level(33, 3)
  return isStrong || isSoftSpeech(edge) || isEcho
}

/** A last "t" or "k" is a short, soft burst after a long closure. A trim may take its tail and lose nothing. */
function isFinalRelease(edge: Edge): boolean {
  const isSoftBurst =
    meanOf(edge.between(0, 0.03)) > edge.level(32) && edge.secondsAbove(edge.level(20), 0.04) === 0
  return isSoftBurst && meanOf(edge.between(0.04, 0.09)) < edge.level(40)
}

/** Padding with digital silence does not mend a cut. */
function stopsDead(edge: Edge): boolean {
  const paddingSeconds = edge.secondsUntil(digitalSilence)
  // The envelope's filter rings on into the padding.
  const cutSeconds = paddingSeconds + 0.015
  return paddingSeconds > 0 && upperMedian(edge.between(cutSeconds, cutSeconds + 0.03)) > edge.level(12)
}
