import { clamp } from '../../common/clamp'
import type { Background, Floor } from './background'
import type { BandLevels } from './band-levels'

/** An unbroken run of sound. Positions and lengths count steps of 10 ms. */
export interface Sound {
  start: number
  end: number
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

export function thresholdOver({ levelDbfs, spreadDb }: Floor): number {
  return levelDbfs + clamp(3 * spreadDb, 3, 8)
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
  levels: BandLevels,
  held: Float32Array,
  background: Background,
  topDbfs: number
): Sound[] {
  const { whole, bands } = levels
  const wholeThreshold = Math.max(thresholdOver(background.whole), topDbfs - rangeDb.whole)
  const thresholds = background.bands.map((floor, band) =>
    Math.max(thresholdOver(floor), topDbfs - rangeDb.bands[band])
  )
  const sounds: Sound[] = []
  let sound: Sound | undefined
  for (let step = 0; step < whole.length; step++) {
    let marginDb = whole[step] - wholeThreshold
    for (let band = 0; band < bands.length; band++)
      marginDb = Math.max(marginDb, bands[band][step] - thresholds[band])
    if (marginDb <= 0) continue
    if (sound?.end !== step) {
      sound = { start: step, end: step, peakDbfs: -Infinity, heldDbfs: -Infinity, vowelAt: step, marginDb }
      sounds.push(sound)
    }
    sound.end++
    sound.marginDb = Math.max(sound.marginDb, marginDb)
    sound.peakDbfs = Math.max(sound.peakDbfs, whole[step])
    const first = step - holdSteps + 1
    if (first >= sound.start) sound.heldDbfs = Math.max(sound.heldDbfs, held[first])
    if (bands[0][step] > bands[0][sound.vowelAt]) sound.vowelAt = step
  }
  // The background itself crosses the threshold now and then, but only just and not for long.
  return sounds.filter(({ start, end, marginDb }) => end - start >= 3 || marginDb >= 4)
}

/** A click or a knock is loudest at once, and then only dies away. */
export function isKnock({ start, end, peakDbfs, heldDbfs }: Sound, whole: Float32Array): boolean {
  if (end - start < holdSteps) return true
  const attackDbfs = Math.max(whole[start], whole[start + 1], whole[start + 2])
  return attackDbfs > peakDbfs - 3 && heldDbfs < peakDbfs - 8 && end - start < 40
}
