import type { Feature, FeatureDefinition } from '../../marytts/features/definition'
import type { FeatureVector } from '../../marytts/features/vector'

/** A neighbouring phone shapes the half beside it much more than the other half. */
const farSideShare = 0.2

interface Term {
  feature: number
  /** For the first and the second half of a unit. */
  weights: [number, number]
  difference(a: number, b: number): number
}

/** How unlike a target's context a unit's is, by the voice's feature weights: from 0, the same, to about 1. */
export class ContextCost {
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
