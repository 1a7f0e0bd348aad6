import { type Run, runsWhere, stepsIn, wholeOf } from '../../common/runs'
import { meanOf, quantileOfSorted } from '../../common/statistics'
import type { BandLevels } from './band-levels'

/** The level of a band where nobody speaks, and how far it wanders from frame to frame. */
export interface Floor {
  levelDbfs: number
  spreadDb: number
}

export interface Background {
  whole: Floor
  bands: Floor[]
}

const clusterCount = 4
const maxRounds = 20
/** Frames this far under the loudest are digital silence, from padding or a noise gate, and say nothing of the room. */
const silenceBelowDb = 95
const leastSilentSteps = 3
/** A background stays within `nearDb` of its level for longer than a consonant does, and lies well below the speech. */
export const pauseSteps = 25
export const nearDb = 5
const belowSpeechDb = 8
/** What shows the real background above a fade-in. */
const steady = { withinDb: 3, steps: 2 * pauseSteps }
/** A handful of frames, such as a fade or a dropout, is no cluster. */
const handful = { steps: 4, share: 0.02 }
const settledDb = 0.2
/** The share of a normal distribution that lies more than one deviation below its middle. */
const oneDeviationBelow = 0.16

/** Clusters the frames by level, as MaryTTS does. The background is the densest part of the quietest cluster. */
export function findBackground({ whole, bands }: BandLevels): Background {
  if (whole.length === 0) return silenceAt(-Infinity, bands)
  const sorted = whole.slice().sort()
  const sounding = sorted.subarray(sorted.findIndex((level) => level > sorted.at(-1)! - silenceBelowDb))
  const clusters = clusterLevels(sounding)
  const centreDbfs = backgroundLevel(clusters, whole)
  const loudDbfs = meanOf(clusters.at(-1)!)

  const isBackground =
    centreDbfs < loudDbfs - belowSpeechDb && stepsIn(longestStay(whole, centreDbfs)) >= pauseSteps
  // Synthetic or gated speech has silence and no background: its quietest sounds are speech.
  if (sorted.length - sounding.length >= leastSilentSteps && !isBackground)
    return silenceAt(sorted.at(-1)! - silenceBelowDb, bands)
  const near: number[] = []
  for (let frame = 0; frame < whole.length; frame++) {
    if (Math.abs(whole[frame] - centreDbfs) < nearDb) near.push(frame)
  }
  return { whole: floorOf(whole, near), bands: bands.map((band) => floorOf(band, near)) }
}

function silenceAt(levelDbfs: number, bands: Float32Array[]): Background {
  const silence = { levelDbfs, spreadDb: 0 }
  return { whole: silence, bands: bands.map(() => silence) }
}

/** A recorder that fades in leaves a small cluster below the real background, which is known by its steadiness. */
function backgroundLevel([quietest, ...louder]: Float32Array[], whole: Float32Array): number {
  const level = densestLevel(quietest)
  if (louder.length < 2 || stepsIn(longestStay(whole, level)) >= pauseSteps) return level
  const next = densestLevel(louder[0])
  return stepsIn(longestStay(whole, next, steady.withinDb)) >= steady.steps ? next : level
}

/** The longest run of steps whose levels are within `withinDb` of `centreDbfs`. */
export function longestStay(levels: Float32Array, centreDbfs: number, withinDb = nearDb): Run {
  return runsWhere(wholeOf(levels), (step) => Math.abs(levels[step] - centreDbfs) < withinDb).reduce(
    (longest, run) => (stepsIn(run) > stepsIn(longest) ? run : longest),
    wholeOf([])
  )
}

/** K-means in one dimension, where every cluster is a slice of the sorted values. */
function clusterLevels(sorted: Float32Array): Float32Array[] {
  const [lowest, range] = [sorted[0], sorted.at(-1)! - sorted[0]]
  let centres = Array.from(
    { length: clusterCount },
    (_, index) => lowest + (range * (index + 0.5)) / clusterCount
  )
  let clusters: Float32Array[] = []
  for (let round = 0; round < maxRounds; round++) {
    let end = 0
    clusters = centres.map((centre, index) => {
      const border = (centre + (centres[index + 1] ?? Infinity)) / 2
      const start = end
      while (end < sorted.length && sorted[end] <= border) end++
      return sorted.subarray(start, end)
    })
    clusters = clusters.filter(
      ({ length }) => length > Math.min(handful.steps, sorted.length * handful.share)
    )
    const moved = clusters.map((cluster) => meanOf(cluster))
    if (moved.every((centre, index) => Math.abs(centre - centres[index]) < settledDb)) break
    centres = moved
  }
  return clusters
}

/** The middle of the narrowest range that holds half of the sorted values. */
function densestLevel(sorted: Float32Array): number {
  const half = sorted.length >> 1
  let best = 0
  for (let start = 1; start + half < sorted.length; start++) {
    if (sorted[start + half] - sorted[start] < sorted[best + half] - sorted[best]) best = start
  }
  return sorted[best + (half >> 1)]
}

/** The spread is taken below the median, where no soft speech is mixed in. */
function floorOf(levels: Float32Array, frames: number[]): Floor {
  const sorted = new Float32Array(frames.length).map((_, index) => levels[frames[index]]).sort()
  const levelDbfs = quantileOfSorted(sorted, 0.5)
  return { levelDbfs, spreadDb: levelDbfs - quantileOfSorted(sorted, oneDeviationBelow) }
}
