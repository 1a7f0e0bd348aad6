import { bridged, type Run, runsWhere } from '../../common/runs'
import { bandCount, type BandLevels, stepsPerSecond, toDb } from './levels'
import type { NoiseFloor } from './noise-floor'

export interface Speech {
  /** Stretches of speech, in order. */
  runs: Run[]
  /** The level of its loud syllables, in the speech bands. */
  voiceDbfs: number
  /** Whether the very last step is loud, as at the start of a word that is too short to count yet. */
  isSounding: boolean
}

/** A key click or a lip smack is shorter than this. */
const shortestRunSteps = 7
const bridgedSteps = 12
const leastMarginDb = 5
const mostSwingDb = 9
/** Breaths and rustles stay this far below the voice, and every word has a vowel above it. */
const voiceRangeDb = 22
const consonantRangeDb = 8
const faintestVoiceDbfs = -62
const shortVowelSteps = 5
/** However noisy the room, a word may be this much softer than the loudest. */
const leastVoiceRangeDb = 8
/** A speaker may be this much softer than in their last take. */
const takeToTakeDb = 3
/** Of a gap between two runs, this much counts as time spent speaking. */
const wordGapSteps = 20

/** How far a step stands above the room, averaged over the bands so that coloured noise hides little. */
function aboveRoomDb(levels: BandLevels, room: NoiseFloor, step: number): number {
  let ratio = 0
  for (let band = 0; band < bandCount; band++) ratio += levels.power(step, band) / room.bandPowers[band]
  return toDb(ratio / bandCount)
}

/** The level that a run holds for at least the length of a short vowel. */
function heldLevelDbfs(levels: BandLevels, { startStep, endStep }: Run): number {
  const powers = Float32Array.from({ length: endStep - startStep }, (_, index) =>
    levels.totalPower(startStep + index)
  )
  return toDb(powers.sort()[Math.max(0, powers.length - shortVowelSteps)])
}

function isLongEnough(run: Run): boolean {
  return run.endStep - run.startStep >= shortestRunSteps
}

/** The level that a word must reach. In a noisy room it must come nearer to the voice than to the room. */
function faintestWordDbfs(room: NoiseFloor, voiceDbfs: number): number {
  const roomDbfs = toDb(room.bandPowers.reduce((total, power) => total + power))
  const midwayDbfs = Math.min((roomDbfs + voiceDbfs) / 2, voiceDbfs - leastVoiceRangeDb)
  return Math.max(voiceDbfs - voiceRangeDb, midwayDbfs, faintestVoiceDbfs)
}

/**
 * Finds the speech in a span. It is judged afresh each time, so what seemed speech before the voice or the
 * room was known is put right later. `knownVoiceDbfs` is the speaker's level in earlier takes.
 */
export function findSpeech(
  levels: BandLevels,
  room: NoiseFloor,
  span: Run,
  knownVoiceDbfs = -Infinity
): Speech {
  const marginDb = leastMarginDb + Math.min(room.swingDb, mostSwingDb) / 2
  const held = { startStep: Math.max(span.startStep, levels.startStep), endStep: span.endStep }
  const loud = runsWhere(held, (step) => aboveRoomDb(levels, room, step) > marginDb)
  const sounds = loud.filter(isLongEnough)
  const voiceDbfs = Math.max(...sounds.map((sound) => heldLevelDbfs(levels, sound)))
  const wordDbfs = faintestWordDbfs(room, Math.max(voiceDbfs, knownVoiceDbfs - takeToTakeDb))
  const isVoiced = (step: number): boolean => toDb(levels.totalPower(step)) >= wordDbfs - consonantRangeDb
  const runs = bridged(
    sounds.flatMap((sound) => runsWhere(sound, isVoiced)),
    bridgedSteps
  )
  return {
    runs: runs.filter((run) => isLongEnough(run) && heldLevelDbfs(levels, run) >= wordDbfs),
    voiceDbfs,
    isSounding: loud.at(-1)?.endStep === span.endStep && isVoiced(span.endStep - 1)
  }
}

/** The time spent speaking: the runs, and the short gaps between words but no real pause. */
export function spokenSeconds(runs: Run[]): number {
  let steps = 0
  runs.forEach((run, index) => {
    steps += run.endStep - run.startStep
    if (index > 0) steps += Math.min(run.startStep - runs[index - 1].endStep, wordGapSteps)
  })
  return steps / stepsPerSecond
}
