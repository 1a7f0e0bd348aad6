import { clamp } from '../../common/clamp'
import { type Run, runsWhere, stepsIn, wholeOf } from '../../common/runs'
import type { Floor } from './background'
import type { Levels } from './levels'

/** An unbroken run of sound. Positions and lengths count steps of 10 ms. */
export interface Sound extends Run {
  peakDbfs: number
  /** The highest level that lasts for `holdSteps`. A click has a high peak, but holds little of it. */
  heldDbfs: number
  /** Where the voicing band is strongest, which is in a vowel if it has one. */
  vowelAt: number
  /** How far it rises above the threshold, at most. */
  marginDb: number
}

export const holdSteps = 5
/** How far below the loudest held level a sound still counts: in the whole, in voicing, in formants, in frication. */
export const rangeDb = { whole: 36, bands: [36, 38, 44], onset: 46 }
/** A sound must clear the background by so many times its spread, within these limits. */
const clearance = { spreads: 3, leastDb: 3, mostDb: 8 }
/** The background itself crosses the threshold now and then, but only just and not for long. */
const crossing = { steps: 3, marginDb: 4 }
/** A click or a knock comes near its peak at once, holds little of it, and is soon over. */
const knock = { attackSteps: 3, attackDb: 3, decayDb: 8, steps: 40 }

export function thresholdOver({ levelDbfs, spreadDb }: Floor): number {
  return levelDbfs + clamp(clearance.spreads * spreadDb, clearance.leastDb, clearance.mostDb)
}

/** For each step, the lowest level among it and those that follow, `holdSteps` in all. */
export function heldLevels(levels: Float32Array): Float32Array {
  const held = new Float32Array(levels.length).fill(-Infinity)
  for (let step = 0; step + holdSteps <= levels.length; step++) {
    let lowest = levels[step]
    for (let next = 1; next < holdSteps; next++) lowest = Math.min(lowest, levels[step + next])
    held[step] = lowest
  }
  return held
}

export function findSounds(
  { whole, bands, background }: Levels,
  held: Float32Array,
  topDbfs: number
): Sound[] {
  const wholeThreshold = Math.max(thresholdOver(background.whole), topDbfs - rangeDb.whole)
  const thresholds = background.bands.map((floor, band) =>
    Math.max(thresholdOver(floor), topDbfs - rangeDb.bands[band])
  )
  const margins = new Float64Array(whole.length)
  for (let step = 0; step < whole.length; step++) {
    margins[step] = whole[step] - wholeThreshold
    for (let band = 0; band < bands.length; band++)
      margins[step] = Math.max(margins[step], bands[band][step] - thresholds[band])
  }
  return runsWhere(wholeOf(whole), (step) => margins[step] > 0)
    .map(({ startStep, endStep }) => {
      const sound = {
        startStep,
        endStep,
        peakDbfs: -Infinity,
        heldDbfs: -Infinity,
        vowelAt: startStep,
        marginDb: 0
      }
      for (let step = startStep; step < endStep; step++) {
        sound.marginDb = Math.max(sound.marginDb, margins[step])
        sound.peakDbfs = Math.max(sound.peakDbfs, whole[step])
        if (step + holdSteps <= endStep) sound.heldDbfs = Math.max(sound.heldDbfs, held[step])
        if (bands[0][step] > bands[0][sound.vowelAt]) sound.vowelAt = step
      }
      return sound
    })
    .filter((sound) => stepsIn(sound) >= crossing.steps || sound.marginDb >= crossing.marginDb)
}

export function isKnock(sound: Sound, whole: Float32Array): boolean {
  const { startStep, peakDbfs, heldDbfs } = sound
  if (stepsIn(sound) < holdSteps) return true
  const attackDbfs = Math.max(...whole.subarray(startStep, startStep + knock.attackSteps))
  return (
    attackDbfs > peakDbfs - knock.attackDb &&
    heldDbfs < peakDbfs - knock.decayDb &&
    stepsIn(sound) < knock.steps
  )
}
