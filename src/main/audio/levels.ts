import { type Run, runsWhere, stepsIn, wholeOf } from '../../common/runs'
import { meanOf, movingMean, quantileOfSorted } from '../../common/statistics'
import { type Background, findBackground, longestStay, nearDb, pauseSteps } from './background'
import { type BandLevels, bandLevels } from './band-levels'
import { dbToPower, powerToDb } from './decibels'
import type { Signal } from './signal'
import { isVoicedAt } from './voicing'

/** The levels of a recording above 150 Hz, as the checks, the sound check and the export report all give them. */
export interface Levels extends BandLevels {
  background: Background
  /** The mean level of the louder parts. */
  speechDbfs: number
  /** Null when the recording never pauses for long enough to show any, or its pauses are digital silence. */
  noiseDbfs: number | null
  /** Whether the pauses are digital silence, as from a synthesiser or a noise gate. */
  isGated: boolean
}

/** Just above the dither of 16-bit audio. */
export const digitalSilenceDbfs = -92
const windowSteps = 4
/** Speech is what lies near the level that this many steps reach, which neither a knock nor a long silence moves. */
const loud = { steps: 20, belowDb: 20, aboveDb: 6 }
/** No sound of speech is held for this long. */
const surePauseSteps = 50
/** Without a pause, the noise is sought in the quietest windows. */
const dips = { share: 0.01, rangeDb: 4 }
/** A babble of voices has no one level, but stays within this range of its dips through a pause. */
const babble = { rangeDb: 10, steps: 35 }
/** Otherwise they are taken for noise if they are too faint to be speech, or many of them lie at one level. */
const faintDb = 32
const flat = { rangeDb: 3, steps: 12, share: 0.03 }
/** Between these shares of the time, a floor of hiss rises by less than `rangeDb`. */
const hiss = { shares: [0.03, 0.3], rangeDb: 2 }
/** An MP3 file is padded with less digital silence than this, and lost audio leaves fewer holes. */
const gate = { endSteps: 4, silences: 4 }
const voicingProbes = 7

export function measureLevels(signal: Signal): Levels {
  const levels = bandLevels(signal)
  const background = findBackground(levels)
  const windows = movingMean(levels.whole.map(dbToPower), windowSteps)
  const speech = speechPower(windows)
  const isVoice = (steps: number[]): boolean => isMostlyVoiced(signal, levels.hopFrames, steps)
  const noise =
    powerInPauses(windows, background, speech, isVoice) ??
    powerInDips(levels.whole, windows, speech, isVoice) ??
    powerOfHiss(levels, speech)
  return {
    ...levels,
    background,
    speechDbfs: powerToDb(speech),
    noiseDbfs: noise === undefined ? null : powerToDb(noise),
    isGated: noise === undefined && showsGate(levels.whole)
  }
}

function silencesIn(whole: Float32Array): Run[] {
  return runsWhere(wholeOf(whole), (step) => whole[step] <= digitalSilenceDbfs)
}

function showsGate(whole: Float32Array): boolean {
  const silences = silencesIn(whole)
  return (
    silences.length >= gate.silences ||
    silences.some((run) => run.endStep === whole.length && stepsIn(run) >= gate.endSteps)
  )
}

function speechPower(windows: Float32Array): number {
  const sorted = windows.slice().sort()
  const top = sorted[Math.max(sorted.length >> 1, sorted.length - loud.steps)] ?? 0
  const [least, most] = [top / dbToPower(loud.belowDb), top * dbToPower(loud.aboveDb)]
  return meanOf(sorted.filter((power) => power >= least).map((power) => Math.min(power, most)))
}

/** The mean power of the background that trimming works against, if a pause shows it. */
function powerInPauses(
  windows: Float32Array,
  background: Background,
  speech: number,
  isVoice: (steps: number[]) => boolean
): number | undefined {
  const { levelDbfs } = background.whole
  if (!(levelDbfs > digitalSilenceDbfs)) return undefined
  const smooth = windows.map(powerToDb)
  const pause = longestStay(smooth, levelDbfs)
  if (stepsIn(pause) < pauseSteps) return undefined
  const isSure = stepsIn(pause) >= surePauseSteps || surroundsSpeech(smooth, levelDbfs, powerToDb(speech))
  if (!isSure && isVoice(stepsOf(pause))) return undefined
  return meanOf(windows.filter((_, step) => Math.abs(smooth[step] - levelDbfs) < nearDb))
}

/** A babble of voices is voiced, as soft speech is. Unlike that, it is held both before the speaker and after. */
function surroundsSpeech(levels: Float32Array, levelDbfs: number, speechDbfs: number): boolean {
  const isLoud = (level: number): boolean => level >= speechDbfs
  return [levels.subarray(0, levels.findIndex(isLoud)), levels.subarray(levels.findLastIndex(isLoud))].every(
    (margin) => stepsIn(longestStay(margin, levelDbfs)) >= pauseSteps
  )
}

/** A recording with no pause shows its noise in the closures of stops, or not at all: its dips may be soft speech. */
function powerInDips(
  whole: Float32Array,
  windows: Float32Array,
  speech: number,
  isVoice: (steps: number[]) => boolean
): number | undefined {
  const live = liveWindows(whole, windows.length)
  if (live.length === 0) return undefined
  const floor = quantileOfSorted(Float32Array.from(live, (step) => windows[step]).sort(), dips.share)
  const within = (decibels: number): number[] =>
    live.filter((step) => windows[step] <= floor * dbToPower(decibels))
  const meanWithin = (decibels: number): number =>
    meanOf(Float32Array.from(within(decibels), (step) => windows[step]))
  const low = new Set(within(babble.rangeDb))
  if (
    runsWhere(wholeOf(windows), (step) => low.has(step)).some(
      (run) => stepsIn(run) >= babble.steps && !isVoice(stepsOf(run))
    )
  )
    return meanWithin(babble.rangeDb)
  // Behind a gate, the faintest sounds are the ends of words.
  if (showsGate(whole)) return undefined
  const lowest = within(flat.rangeDb)
  const isFlat = lowest.length >= Math.max(flat.steps, flat.share * live.length)
  const isFaint = floor < speech / dbToPower(faintDb)
  if (!isFaint && (!isFlat || isVoice(lowest.map((step) => step + windowSteps / 2)))) return undefined
  return meanWithin(dips.rangeDb)
}

/** Hiss shows even under unbroken speech, as a floor in the highest band. The whole noise is at least as strong. */
function powerOfHiss({ bands }: BandLevels, speech: number): number | undefined {
  const sorted = bands.at(-1)!.slice().sort()
  const [lowDbfs, highDbfs] = hiss.shares.map((share) => quantileOfSorted(sorted, share))
  const power = dbToPower(highDbfs)
  return highDbfs - lowDbfs < hiss.rangeDb && power > speech / dbToPower(faintDb) ? power : undefined
}

/** The first steps of the windows that have no digital silence in them or next to them. */
function liveWindows(whole: Float32Array, count: number): number[] {
  const isLive = new Uint8Array(count).fill(1)
  for (const { startStep, endStep } of silencesIn(whole))
    isLive.fill(0, Math.max(0, startStep - windowSteps), endStep + 1)
  return [...isLive.keys()].filter((step) => isLive[step])
}

function stepsOf(run: Run): number[] {
  return Array.from({ length: stepsIn(run) }, (_, index) => run.startStep + index)
}

function isMostlyVoiced(signal: Signal, hopFrames: number, steps: number[]): boolean {
  const probes = Array.from({ length: voicingProbes }, (_, probe) =>
    quantileOfSorted(steps, (probe + 0.5) / voicingProbes)
  )
  return probes.filter((step) => isVoicedAt(signal, step * hopFrames)).length > voicingProbes / 2
}
