import { dbToPower } from '../decibels'
import { forEachPowerSpectrum, hannWindow } from '../fft'
import { type Column, type Steps, wideRateHz } from './steps'

/**
 * For each step, how far each bin of a fine spectrum stands above its neighbours, in nepers. The harmonics of a
 * voice are lines that wander, and those of a bell or a ring are lines that stay.
 */
export type Lines = Float32Array[]

const size = 1024
export const lineBinHz = wideRateHz / size
const edges = [60, 500, 1000, 1750, 2750, 4250, 7500].map((hz) => Math.round(hz / lineBinHz))
const neighbourBins = 10
const bins = edges.at(-1)! + neighbourBins + 1
/** What a bin holds throughout its quietest stretch of this length belongs to the room, as hum does. */
const roomSteps = 8
const aboveRoom = 2
const faintestBelowVoiceDb = 65
/** The spectra that are compared lie this many steps to either side. */
const reach = { near: 1, far: 4 }

export function linesOf({ wide, centres }: Steps, voicePower: number): Lines {
  const spectra: Float32Array[] = []
  const starts = centres.map((centre) => centre - size / 2)
  forEachPowerSpectrum(wide, { size, window: hannWindow(size), starts }, (power) =>
    spectra.push(power.slice(0, bins))
  )
  const faintest = (voicePower * size ** 2) / dbToPower(faintestBelowVoiceDb)
  const floor = widened(roomOf(spectra)).map((power) => aboveRoom * power + faintest)
  const sums = new Float64Array(bins + 1)
  for (const spectrum of spectra) {
    for (let bin = 0; bin < bins; bin++) {
      spectrum[bin] = Math.log(spectrum[bin] + floor[bin]) / 2
      sums[bin + 1] = sums[bin] + spectrum[bin]
    }
    for (let bin = 0; bin < bins; bin++) {
      const from = Math.max(bin - neighbourBins, 0)
      const to = Math.min(bin + neighbourBins + 1, bins)
      spectrum[bin] -= (sums[to] - sums[from]) / (to - from)
    }
  }
  return spectra
}

function roomOf(spectra: Float32Array[]): Float32Array {
  const room = new Float32Array(bins).fill(spectra.length < roomSteps ? 0 : Infinity)
  for (let first = 0; first + roomSteps <= spectra.length; first += roomSteps) {
    for (let bin = 0; bin < bins; bin++) {
      let sum = 0
      for (let step = first; step < first + roomSteps; step++) sum += spectra[step][bin]
      room[bin] = Math.min(room[bin], sum / roomSteps)
    }
  }
  return room
}

/** Spread over its neighbours, a line of the room stands out from them no more. */
function widened(room: Float32Array): Float32Array {
  return room.map((_, bin) =>
    Math.max(...room.subarray(Math.max(bin - neighbourBins, 0), bin + neighbourBins + 1))
  )
}

/** For each band: how marked its lines are, how alike they stay, and the strongest one that holds its place. */
export function lineColumns(lines: Lines): Column[] {
  const at = (step: number): Float32Array => lines[Math.min(Math.max(step, 0), lines.length - 1)]
  return edges.slice(1).flatMap((to, band) => {
    const from = edges[band]
    const [depth, near, far, held] = [0, 1, 2, 3].map(() => new Float32Array(lines.length))
    lines.forEach((now, step) => {
      const before = at(step - reach.near)
      const after = at(step + reach.near)
      const early = at(step - reach.far)
      const late = at(step + reach.far)
      let squares = 0
      let nearSum = 0
      let farSum = 0
      let strongest = 0
      for (let bin = from; bin < to; bin++) {
        squares += now[bin] * now[bin]
        nearSum += before[bin] * after[bin]
        farSum += now[bin] * late[bin]
        if (now[bin] > strongest) strongest = Math.max(strongest, Math.min(early[bin], now[bin], late[bin]))
      }
      depth[step] = Math.sqrt(squares / (to - from)) * 2 - 1.5
      near[step] = nearSum / (to - from)
      far[step] = farSum / (to - from)
      held[step] = strongest / 2
    })
    return [depth, near, far, held]
  })
}
