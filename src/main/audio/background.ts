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
  /** The centre of the loudest cluster. */
  loudDbfs: number
}

const clusterCount = 4
const maxRounds = 20
/** Frames this far under the loudest are digital silence, from padding or a noise gate, and say nothing of the room. */
const silenceBelowDb = 95
/** A background stays level for longer than a consonant does, and lies well below the speech. */
const leastBackground = { frames: 25, belowDb: 8 }
const nearDb = 5

/** Clusters the frames by level, as MaryTTS does. The background is the densest part of the quietest cluster. */
export function findBackground({ whole, bands }: BandLevels): Background {
  const sorted = whole.slice().sort()
  const sounding = sorted.subarray(sorted.findIndex((level) => level > sorted.at(-1)! - silenceBelowDb))
  const clusters = clusterLevels(sounding)
  const centreDbfs = backgroundLevel(clusters, whole)
  const loudDbfs = meanOf(clusters.at(-1)!)

  const isBackground =
    centreDbfs < loudDbfs - leastBackground.belowDb &&
    longestStay(whole, centreDbfs, nearDb) >= leastBackground.frames
  // Synthetic or gated speech has silence and no background: its quietest sounds are speech.
  if (sorted.length - sounding.length >= 3 && !isBackground) {
    const silence = { levelDbfs: sorted.at(-1)! - silenceBelowDb, spreadDb: 0 }
    return { whole: silence, bands: bands.map(() => silence), loudDbfs }
  }
  const near: number[] = []
  for (let frame = 0; frame < whole.length; frame++) {
    if (Math.abs(whole[frame] - centreDbfs) < nearDb) near.push(frame)
  }
  return { whole: floorOf(whole, near), bands: bands.map((band) => floorOf(band, near)), loudDbfs }
}

/** A recorder that fades in leaves a small cluster below the real background, which is known by its steadiness. */
function backgroundLevel([quietest, ...louder]: Float32Array[], whole: Float32Array): number {
  const level = densestLevel(quietest)
  if (louder.length < 2 || longestStay(whole, level, nearDb) >= leastBackground.frames) return level
  const next = densestLevel(louder[0])
  return longestStay(whole, next, 3) >= 2 * leastBackground.frames ? next : level
}

/** The most frames in a row whose levels are within `withinDb` of `centreDbfs`. */
function longestStay(levels: Float32Array, centreDbfs: number, withinDb: number): number {
  let [stay, longest] = [0, 0]
  for (let frame = 0; frame < levels.length; frame++) {
    stay = Math.abs(levels[frame] - centreDbfs) < withinDb ? stay + 1 : 0
    longest = Math.max(longest, stay)
  }
  return longest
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
    // A handful of frames, such as a fade or a dropout, is no cluster.
    clusters = clusters.filter(({ length }) => length > Math.min(4, sorted.length / 50))
    const moved = clusters.map((cluster) => meanOf(cluster))
    if (moved.every((centre, index) => Math.abs(centre - centres[index]) < 0.2)) break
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
  return { levelDbfs, spreadDb: levelDbfs - quantileOfSorted(sorted, 0.16) }
}
