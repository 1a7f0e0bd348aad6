import { bandCount, type BandLevels, stepsPerSecond } from './band-levels'
import { toDb } from './block'
import type { Room } from './room'

export interface Run {
  startStep: number
  endStep: number
}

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
const faintestVoiceDbfs = -62

/** How far a step stands above the room, averaged over the bands so that coloured noise hides little. */
function aboveRoomDb(levels: BandLevels, room: Room, step: number): number {
  let ratio = 0
  for (let band = 0; band < bandCount; band++) ratio += levels.power(step, band) / room.bandPowers[band]
  return toDb(ratio / bandCount)
}

/** The level that a run holds for at least the length of a short vowel. */
function heldLevelDbfs(levels: BandLevels, { startStep, endStep }: Run): number {
  const powers = Float32Array.from({ length: endStep - startStep }, (_, index) =>
    levels.totalPower(startStep + index)
  )
  return toDb(powers.sort()[Math.max(0, powers.length - 5)])
}

function runsWhere(fromStep: number, toStep: number, isLoud: (step: number) => boolean): Run[] {
  const runs: Run[] = []
  for (let step = fromStep; step < toStep; step++) {
    if (!isLoud(step)) continue
    const last = runs.at(-1)
    if (last?.endStep === step) last.endStep++
    else runs.push({ startStep: step, endStep: step + 1 })
  }
  return runs
}

function bridged(runs: Run[]): Run[] {
  const joined: Run[] = []
  for (const run of runs) {
    const last = joined.at(-1)
    if (last && run.startStep - last.endStep <= bridgedSteps) last.endStep = run.endStep
    else joined.push({ ...run })
  }
  return joined
}

/**
 * Finds the speech since `fromStep`. It is judged afresh each time, so what seemed speech before the voice or
 * the room was known is put right later. `knownVoiceDbfs` is the speaker's level in earlier takes.
 */
export function findSpeech(
  levels: BandLevels,
  room: Room,
  fromStep: number,
  knownVoiceDbfs = -Infinity
): Speech {
  const first = Math.max(fromStep, levels.startStep)
  const marginDb = leastMarginDb + Math.min(room.swingDb, mostSwingDb) / 2
  const loud = runsWhere(first, levels.endStep, (step) => aboveRoomDb(levels, room, step) > marginDb)
  const sounds = loud
    .filter((run) => run.endStep - run.startStep >= shortestRunSteps)
    .map((run) => ({ ...run, levelDbfs: heldLevelDbfs(levels, run) }))
  const voiceDbfs = Math.max(...sounds.map((sound) => sound.levelDbfs))
  const referenceDbfs = Math.max(voiceDbfs, knownVoiceDbfs - 3)
  const roomDbfs = toDb(room.bandPowers.reduce((total, power) => total + power))
  // Where the noise is within the voice's range, a word must come nearer to the voice than to the room.
  const leastDbfs = Math.max(
    referenceDbfs - voiceRangeDb,
    faintestVoiceDbfs,
    Math.min((roomDbfs + referenceDbfs) / 2, referenceDbfs - 8)
  )
  const words = sounds.filter((sound) => sound.levelDbfs >= leastDbfs)
  const isVoiced = (step: number): boolean => toDb(levels.totalPower(step)) >= leastDbfs - 8
  const runs = words.flatMap((word) => runsWhere(word.startStep, word.endStep, isVoiced))
  return {
    runs: bridged(runs).filter(
      (run) => run.endStep - run.startStep >= shortestRunSteps && heldLevelDbfs(levels, run) >= leastDbfs
    ),
    voiceDbfs,
    isSounding: loud.at(-1)?.endStep === levels.endStep && isVoiced(levels.endStep - 1)
  }
}

/** The time spent speaking: the runs, and the short gaps between words but no real pause. */
export function spokenSeconds(runs: Run[]): number {
  const gapSteps = 20
  let steps = 0
  runs.forEach((run, index) => {
    steps += run.endStep - run.startStep
    if (index > 0) steps += Math.min(run.startStep - runs[index - 1].endStep, gapSteps)
  })
  return steps / stepsPerSecond
}
