import { type Feature, FeatureDefinition } from './definition'
import { formatSections } from './definition-text'

const heavyFeatures = new Set([
  ...['phone', 'prev_phone', 'next_phone', 'ph_vc', 'stressed'],
  ...['syl_break', 'prev_syl_break', 'next_is_pause', 'prev_is_pause']
])
const phoneClassFeature = /(cplace|ctype|cvox|vfront|vheight|vlng|vrnd|vc)$/
const continuousWeights = new Map([
  ['unit_duration', 1000],
  ['unit_logf0', 100]
])

/** The weight that MaryTTS starts a feature with. */
function defaultWeight({ name, kind }: Feature): number {
  if (kind === 'continuous') return continuousWeights.get(name) ?? 0
  if (kind === 'short') return 0
  return heavyFeatures.has(name) ? 10 : phoneClassFeature.test(name) ? 5 : 0
}

/** A copy with these weights, scaled to add up to 1. */
export function withWeights(definition: FeatureDefinition, weightOf = defaultWeight): FeatureDefinition {
  const weighted = definition.features.map((feature) => ({
    ...feature,
    weight: weightOf(feature),
    weightFunction: feature.kind === 'continuous' ? 'linear' : undefined
  }))
  return new FeatureDefinition(weighted).normalised()
}

const explanation = `# How much each feature counts when units are chosen.
# A line is "weight | feature values". A continuous feature has "weight function | feature".
# Change the weights as you like, but leave the features and their values as they are.
# MaryTTS accepts comments and blank lines only above the first heading.

`

/** The weights file for people to edit, such as `phoneUnitFeatureDefinition.txt`. */
export function formatWeightsFile(definition: FeatureDefinition, weightOf = defaultWeight): string {
  const weightText = (feature: Feature): string =>
    feature.kind === 'continuous' ? `${weightOf(feature)} linear` : String(weightOf(feature))
  return explanation + formatSections(definition, weightText)
}
