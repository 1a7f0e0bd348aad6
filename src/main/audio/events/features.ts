// What the network is given. Any change here needs new weights: see scripts/sound-events/.
import { clamp } from '../../../common/clamp'
import { meanOf, quantileOfSorted, upperMedian } from '../../../common/statistics'
import type { PitchTrack } from '../analysis/pitch'
import { dbToPower, powerToDb } from '../decibels'
import { forEachPowerSpectrum, hannWindow } from '../fft'
import { type Column, type Steps, wideRateHz } from './steps'
import { lineColumns, linesOf } from './lines'
import { voiceColumns } from './voices'

export interface Features {
  steps: number
  width: number
  /** A row for each step. */
  values: Float32Array
}

const melBands = 32
const melRangeHz = { lowest: 30, corner: 700, highest: 7500 }
const melSize = 512
/** Attacks and cuts show within a step, so each is also measured in four parts. */
const attack = { size: 128, parts: 4, edgesHz: [0, 500, 2500, 7500] }
/** Below this band lies rumble, which says nothing of the level of the voice. */
const firstVoiceBand = 2
/** The loud steps lie within `rangeDb` of the level that `steps` of them reach, which one knock cannot set. */
const loud = { steps: 10, rangeDb: 20 }
const quietShare = 0.05
/** Anything further below the voice is all the same. */
const depthDb = 70
/** Levels are given in this unit, which brings them near the range of the other features. */
const unitDb = 20

/** Describes each step. Nothing depends on the recording level, and little on the microphone's colour. */
export function featuresOf(steps: Steps, pitch: PitchTrack): Features {
  const mel = bandPowers(steps.wide, melSize, melEdgesHz(), steps.centres)
  const powers = Float32Array.from(steps.centres, (_, step) =>
    mel.slice(firstVoiceBand).reduce((sum, band) => sum + band[step], 0)
  )
  const sorted = powers.slice().sort()
  const leastLoud = sorted[Math.max(sorted.length >> 1, sorted.length - loud.steps)] / dbToPower(loud.rangeDb)
  const loudSteps = [...powers.keys()].filter((step) => powers[step] >= leastLoud)
  const voicePower = upperMedian(loudSteps.map((step) => powers[step])) + Number.EPSILON
  const level = (power: number): number => powerToDb(power / voicePower + dbToPower(-depthDb)) / unitDb
  const evened = (band: Column): Column => {
    const levels = band.map(level)
    const usual = upperMedian(loudSteps.map((step) => levels[step]))
    return levels.map((value) => value - usual)
  }
  const lines = linesOf(steps, voicePower)
  const constant = (value: number): Column => new Float32Array(powers.length).fill(value)
  return interleaved([
    // Beyond the ends of a take the network reads zeros, so this shows it where they are.
    constant(1),
    constant(level(quantileOfSorted(sorted, quietShare)) + 2),
    powers.map((power) => level(power) + 1),
    ...mel.map(evened),
    ...attackPowers(steps).map((part) => part.map((power) => level(power) + 1)),
    ...lineColumns(lines),
    ...voiceColumns(steps, pitch, lines, loudSteps)
  ])
}

function melEdgesHz(): number[] {
  const { lowest, corner, highest } = melRangeHz
  const ratio = (corner + highest) / (corner + lowest)
  return Array.from(
    { length: melBands + 1 },
    (_, edge) => (corner + lowest) * ratio ** (edge / melBands) - corner
  )
}

/** For each band, its power in a window around each centre. */
function bandPowers(wide: Float32Array, size: number, edgesHz: number[], centres: number[]): Column[] {
  const edges = edgesHz.map((hz) => Math.round((hz * size) / wideRateHz))
  const bands = edges.slice(1).map(() => new Float32Array(centres.length))
  const starts = centres.map((centre) => centre - size / 2)
  forEachPowerSpectrum(wide, { size, window: hannWindow(size), starts }, (power, index) => {
    for (let band = 0; band < bands.length; band++) {
      const bins = edges[band + 1] - edges[band]
      bands[band][index] = (meanOf(power, edges[band], edges[band + 1]) * bins) / size ** 2
    }
  })
  return bands
}

function attackPowers({ wide, centres, hop }: Steps): Column[] {
  return Array.from({ length: attack.parts }, (_, part) => {
    const offset = Math.round(((part + 0.5) / attack.parts - 0.5) * hop)
    return bandPowers(
      wide,
      attack.size,
      attack.edgesHz,
      centres.map((centre) => centre + offset)
    )
  }).flat()
}

function interleaved(columns: Column[]): Features {
  const [steps, width] = [columns[0].length, columns.length]
  const values = new Float32Array(steps * width)
  columns.forEach((column, index) => {
    for (let step = 0; step < steps; step++) values[step * width + index] = clamp(column[step], -4, 4)
  })
  return { steps, width, values }
}
