import type { Run } from '../../common/runs'
import { bandCount, type BandLevels, stepsPerSecond, toDb } from './levels'

/** The noise against which speech is judged. */
export interface NoiseFloor {
  bandPowers: number[]
  /** How far the noise swings above its mean: little for a fan, much for voices next door. */
  swingDb: number
}

/** Digital silence counts as this, about the noise of a good 16-bit converter in one band. */
const leastPower = 1e-9
const lookBackSteps = 12 * stepsPerSecond
const patchSteps = 5
const quietPatches = 6
/** Nobody speaks for a second with every band this level. */
const steadyPatches = 20
const steadyRangeDb = 7

/** The mean power of each band in each 50 ms at the end of a span, oldest first. */
function recentPatches(levels: BandLevels, { startStep, endStep }: Run): number[][] {
  const patches: number[][] = []
  const first = Math.max(levels.startStep, startStep, endStep - lookBackSteps)
  for (let end = endStep; end - patchSteps >= first; end -= patchSteps) {
    const patch = new Array<number>(bandCount).fill(leastPower)
    for (let step = end - patchSteps; step < end; step++) {
      for (let band = 0; band < bandCount; band++) patch[band] += levels.power(step, band) / patchSteps
    }
    patches.push(patch)
  }
  return patches.reverse()
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

function meanOf(patches: number[][]): number[] {
  return patches[0].map((_, band) => sum(patches.map((patch) => patch[band])) / patches.length)
}

function quietest(patches: number[][]): number[][] {
  const totals = patches.map(sum)
  let best = { start: 0, total: Infinity }
  for (let start = 0; start + quietPatches <= patches.length; start++) {
    const total = sum(totals.slice(start, start + quietPatches))
    if (total < best.total) best = { start, total }
  }
  return patches.slice(best.start, best.start + quietPatches)
}

function isSteady(patches: number[][]): boolean {
  return patches[0].every((_, band) => {
    const powers = patches.map((patch) => patch[band])
    return toDb(Math.max(...powers) / Math.min(...powers)) < steadyRangeDb
  })
}

function latestSteady(patches: number[][]): number[][] | undefined {
  for (let end = patches.length; end >= steadyPatches; end -= 2) {
    const second = patches.slice(end - steadyPatches, end)
    if (isSteady(second)) return second
  }
  return undefined
}

/** The swing of the calmest second, which is the room's own once the speaker has paused that long. */
function calmestSwingDb(patches: number[][], noisePower: number): number {
  const totals = patches.map(sum)
  let lowestCrest = Infinity
  for (let start = 0; start + steadyPatches <= totals.length; start++) {
    lowestCrest = Math.min(lowestCrest, Math.max(...totals.slice(start, start + steadyPatches)))
  }
  return Number.isFinite(lowestCrest) ? Math.max(0, toDb(lowestCrest / noisePower)) : 0
}

/**
 * Measures the room from the last seconds of input: by its latest steady second, so that a fan which has just
 * started is followed at once, or else by its quietest moment.
 */
export function measureNoiseFloor(levels: BandLevels): NoiseFloor {
  const patches = recentPatches(levels, levels)
  if (patches.length === 0) return { bandPowers: new Array<number>(bandCount).fill(1), swingDb: 0 }
  const bandPowers = meanOf(latestSteady(patches) ?? quietest(patches))
  return { bandPowers, swingDb: calmestSwingDb(patches, sum(bandPowers)) }
}

/** Whether the last seconds of a span hold the steady sound of a room. */
export function hasRoomTone(levels: BandLevels, span: Run): boolean {
  return latestSteady(recentPatches(levels, span)) !== undefined
}
