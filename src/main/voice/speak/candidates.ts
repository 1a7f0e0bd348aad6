import type { Feature, FeatureDefinition } from '../../marytts/features/definition'
import type { FeatureVector } from '../../marytts/features/vector'
import {
  allData,
  chooseDaughter,
  countData,
  findNode,
  isDecision,
  type TreeNode
} from '../../marytts/trees/tree'
import { pitchAt, pointSize } from '../acoustics'
import type { Voice } from './voice'

/** A phone that the voice has, in the context in which it is to be spoken. */
export interface Wanted {
  phone: string
  vector: FeatureVector
}

/** The units that may speak one phone, and the target costs of their halves at `2 * i` and `2 * i + 1`. */
export interface Candidates {
  units: number[]
  costs: Float32Array
}

const leastFromTree = 100
const diphoneUnits = 30
const keptPerHalf = 50
/** Spectrum is in decibels, of which the level is a share; pitch is in semitones and length in natural logarithms. */
const weights = { context: 12, spectrum: 0.5, level: 0.3, pitch: 0.12, voicing: 1, length: 1 }
/** At this context cost, a unit has about a third of a say in what is usual. */
const contextReach = 0.1
/** Units a little longer than usual are spoken more clearly. */
const slowness = 0.1
/** Added to durations before they are compared, so that a few samples make no odds between very short ones. */
const durationFloorS = 0.02

export class CandidateFinder {
  private readonly contextCost: ContextCost
  private readonly counts = new Map<TreeNode, number>()

  constructor(private readonly voice: Voice) {
    this.contextCost = new ContextCost(voice.definition)
  }

  find(wanted: Wanted[], at: number): Candidates {
    const units = this.preselect(wanted, at)
    const contexts = this.contextCost.of(
      wanted[at].vector,
      units.map((unit) => this.voice.vectors[unit])
    )
    const costs = contexts.map((cost) => weights.context * cost)
    for (const side of [0, 1]) this.addOddness(units, side, contexts, costs)
    return cheapest({ units, costs })
  }

  /** The tree's units, and those in the wanted diphones, which the tree need not have asked about. */
  private preselect(wanted: Wanted[], at: number): number[] {
    const { tree, inventory } = this.voice
    const { phone, vector } = wanted[at]
    const ofPhone = isDecision(tree.root) ? chooseDaughter(tree.root, vector) : tree.root
    const units = new Set(ofPhone ? allData(findNode(ofPhone, vector, leastFromTree, this.countData)) : [])
    if (units.size === 0) for (const unit of inventory.unitsOf(phone)) units.add(unit)
    for (const unit of inventory.unitsBefore(wanted[at - 1]?.phone, phone).slice(0, diphoneUnits))
      units.add(unit + 1)
    for (const unit of inventory.unitsBefore(phone, wanted[at + 1]?.phone).slice(0, diphoneUnits))
      units.add(unit)
    return [...units]
  }

  private readonly countData = (node: TreeNode): number =>
    this.counts.get(node) ?? this.counts.set(node, countData(node)).get(node)!

  /**
   * Adds how far each half is from the sound, pitch and length that are usual in such a context. That keeps out
   * units whose labels are wrong. A unit from the very context is right by definition, and pays nothing.
   */
  private addOddness(units: number[], side: number, contexts: Float32Array, costs: Float32Array): void {
    const { acoustics, rateHz } = this.voice
    const { values } = acoustics
    const lengths = units.map((unit) => Math.log(this.voice.units[unit].duration / rateHz + durationFloorS))
    const usual = new Float64Array(pointSize)
    let [total, voiced, usualLength] = [0, 0, 0]
    units.forEach((unit, index) => {
      const weight = Math.exp(-contexts[2 * index + side] / contextReach)
      const body = acoustics.bodyOf(2 * unit + side)
      for (let at = 0; at < pointSize; at++) usual[at] += weight * values[body + at]
      usualLength += weight * lengths[index]
      total += weight
      if (values[body + pitchAt] > 0) voiced += weight
    })
    units.forEach((unit, index) => {
      if (contexts[2 * index + side] === 0) return
      const body = acoustics.bodyOf(2 * unit + side)
      let squares = weights.level * (values[body] - usual[0] / total) ** 2
      for (let at = 1; at < pitchAt; at++) squares += (values[body + at] - usual[at] / total) ** 2
      const pitch = values[body + pitchAt]
      costs[2 * index + side] +=
        weights.spectrum * Math.sqrt(squares) +
        weights.length * Math.abs(lengths[index] - usualLength / total - slowness) +
        (pitch > 0 ? weights.pitch * Math.abs(pitch - usual[pitchAt] / voiced) : 0) +
        weights.voicing * Math.abs(Number(pitch > 0) - voiced / total)
    })
  }
}

/** Keeps the units with the best first halves and those with the best second halves. */
function cheapest({ units, costs }: Candidates): Candidates {
  const bestFor = (side: number): number[] =>
    units
      .map((_, index) => index)
      .sort((a, b) => costs[2 * a + side] - costs[2 * b + side])
      .slice(0, keptPerHalf)
  const kept = [...new Set([...bestFor(0), ...bestFor(1)])]
  return {
    units: kept.map((index) => units[index]),
    costs: Float32Array.from(kept.flatMap((index) => [costs[2 * index], costs[2 * index + 1]]))
  }
}

/** A neighbouring phone shapes the half beside it much more than the other half. */
const farSideShare = 0.2

interface Term {
  feature: number
  /** For the first and the second half of a unit. */
  weights: [number, number]
  difference(a: number, b: number): number
}

/** How unlike a target's context a unit's is, by the voice's feature weights: from 0, the same, to about 1. */
class ContextCost {
  private readonly terms: Term[]

  constructor({ features }: FeatureDefinition) {
    this.terms = features.flatMap((feature, index): Term[] => {
      const { name, kind, weight = 0 } = feature
      if (!(weight > 0) || kind === 'continuous' || name === 'phone') return []
      const [near, far] = [2 * weight * (1 - farSideShare), 2 * weight * farSideShare]
      const weights: Term['weights'] = name.startsWith('prev_')
        ? [near, far]
        : name.startsWith('next_')
          ? [far, near]
          : [weight, weight]
      return [{ feature: index, weights, difference: differenceFor(feature) }]
    })
  }

  /** The cost of each of the units' halves: the first at `2 * i`, the second at `2 * i + 1`. */
  of(target: FeatureVector, units: FeatureVector[]): Float32Array {
    const costs = new Float32Array(2 * units.length)
    for (const { feature, weights, difference } of this.terms) {
      const wanted = target[feature]
      for (let index = 0; index < units.length; index++) {
        const found = units[index][feature]
        if (found === wanted) continue
        const amount = difference(wanted, found)
        costs[2 * index] += weights[0] * amount
        costs[2 * index + 1] += weights[1] * amount
      }
    }
    return costs
  }
}

function differenceFor({ values }: Feature): Term['difference'] {
  // In a count, 0 against 1 matters and 12 against 13 hardly does.
  const isCount = values.length > 2 && values.every((value, code) => value === String(code))
  return isCount ? (a, b) => Math.min(1, 2 * Math.abs(1 / (1 + a) - 1 / (1 + b))) : () => 1
}
