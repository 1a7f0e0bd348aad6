import { type Acoustics, pitchAt } from '../acoustics'
import type { Candidates } from './candidates'

/** `anyJoin` and `atEdge` are fixed costs. Spectrum is in decibels, of which the level is a share; pitch is in semitones. */
const weights = { anyJoin: 0.4, atEdge: 1.2, spectrum: 0.5, level: 0.5, pitch: 0.3 }

/** How audible it is when half `to` follows half `from`. Nothing, if it did so in the take. */
export function joinCost(acoustics: Acoustics, from: number, to: number): number {
  if (to === from + 1) return 0
  const { values } = acoustics
  const end = acoustics.startOf(from + 1)
  const start = acoustics.startOf(to)
  let squares = weights.level * (values[end] - values[start]) ** 2
  for (let at = 1; at < pitchAt; at++) {
    const difference = values[end + at] - values[start + at]
    squares += difference * difference
  }
  const isVoiced = values[end + pitchAt] > 0 && values[start + pitchAt] > 0
  const pitchJump = isVoiced ? Math.abs(values[end + pitchAt] - values[start + pitchAt]) : 0
  // Speech is steadier in the middle of a phone, and a label's error does no harm there.
  return (
    weights.anyJoin +
    (to % 2 === 0 ? weights.atEdge : 0) +
    weights.spectrum * Math.sqrt(squares) +
    weights.pitch * pitchJump
  )
}

/** The Viterbi search: the two halves for each phone with the least sum of target and join costs. */
export function chooseHalves(acoustics: Acoustics, phones: Candidates[]): number[] {
  const columns: { halves: number[]; cameFrom: Int32Array }[] = []
  let totals = new Float64Array(0)
  for (const { units, costs } of phones) {
    for (const side of [0, 1]) {
      const halves = units.map((unit) => 2 * unit + side)
      const earlier = columns.at(-1)?.halves ?? []
      const cheapestFirst = earlier.map((_, index) => index).sort((a, b) => totals[a] - totals[b])
      const cameFrom = new Int32Array(halves.length)
      totals = Float64Array.from(halves, (half, index) => {
        let best = earlier.length > 0 ? Infinity : 0
        for (const from of cheapestFirst) {
          if (totals[from] >= best) break
          const total = totals[from] + joinCost(acoustics, earlier[from], half)
          if (total >= best) continue
          best = total
          cameFrom[index] = from
        }
        return best + costs[2 * index + side]
      })
      columns.push({ halves, cameFrom })
    }
  }
  let index = Math.max(0, totals.indexOf(Math.min(...totals)))
  const path: number[] = []
  for (const { halves, cameFrom } of columns.reverse()) {
    path.push(halves[index])
    index = cameFrom[index]
  }
  return path.reverse()
}
