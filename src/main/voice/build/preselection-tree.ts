import type { FeatureVector } from '../../marytts/features/vector'
import type { TreeNode } from '../../marytts/trees/tree'
import type { UnitFeatures } from '../../marytts/units/feature-file'
import type { Job } from '../../runtime/job'

const smallestLeaf = 25
/** A question must explain this share of the variance in its node. */
const leastGain = 0.01

/** What a unit sounds like, as a point among the other units. */
export type SoundOf = (unit: number) => Float32Array

interface Example {
  unit: number
  vector: FeatureVector
  sound: Float32Array
}

interface Question {
  feature: number
  code: number
  gain: number
}

/**
 * A tree that leads from a target's features to units that suit it. The root divides the units by phone. Below
 * it, each question is the one that best separates them by their sound, as in Black and Taylor's cluster units.
 */
export function trainPreselectionTree(
  { definition, vectors }: UnitFeatures,
  units: number[],
  soundOf: SoundOf,
  job: Job
): TreeNode {
  const phone = definition.indexOf('phone')
  const features = definition.features.flatMap(({ values, weight = 0 }, feature) =>
    weight > 0 && values.length > 1 ? [{ feature, valueCount: values.length }] : []
  )
  const grow = (examples: Example[]): TreeNode => {
    job.throwIfCancelled()
    const question = examples.length >= 2 * smallestLeaf ? bestQuestion(examples, features) : undefined
    if (!question) return { kind: 'integers', values: examples.map(({ unit }) => unit) }
    const { feature, code } = question
    const sides = [true, false].map((answer) =>
      examples.filter(({ vector }) => (vector[feature] === code) === answer)
    )
    return { kind: 'equals', feature, code, daughters: sides.map(grow) }
  }
  const byPhone = definition.feature(phone).values.map((): Example[] => [])
  for (const unit of units)
    byPhone[vectors[unit][phone]].push({ unit, vector: vectors[unit], sound: soundOf(unit) })
  return { kind: 'switch', feature: phone, daughters: byPhone.map(grow) }
}

function bestQuestion(
  examples: Example[],
  features: { feature: number; valueCount: number }[]
): Question | undefined {
  const size = examples[0].sound.length
  const mean = new Float64Array(size)
  for (const { sound } of examples) for (let at = 0; at < size; at++) mean[at] += sound[at] / examples.length
  let spread = 0
  for (const { sound } of examples) for (let at = 0; at < size; at++) spread += (sound[at] - mean[at]) ** 2

  let best: Question | undefined
  for (const { feature, valueCount } of features) {
    const counts = new Int32Array(valueCount)
    const sums = new Float64Array(valueCount * size)
    for (const { vector, sound } of examples) {
      const row = vector[feature] * size
      counts[vector[feature]]++
      for (let at = 0; at < size; at++) sums[row + at] += sound[at]
    }
    counts.forEach((count, code) => {
      const rest = examples.length - count
      if (count < smallestLeaf || rest < smallestLeaf) return
      let offset = 0
      for (let at = 0; at < size; at++) offset += (sums[code * size + at] - count * mean[at]) ** 2
      const gain = offset / count + offset / rest
      if (gain > (best?.gain ?? leastGain * spread)) best = { feature, code, gain }
    })
  }
  return best
}
