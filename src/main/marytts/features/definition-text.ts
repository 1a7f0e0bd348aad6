import { formatFloat, parseFloatText } from '../float-text'
import {
  badFeature,
  blamingFile,
  type Feature,
  FeatureDefinition,
  type FeatureKind,
  featureKinds
} from './definition'

export const headings: Record<FeatureKind, string> = {
  byte: 'ByteValuedFeatureProcessors',
  short: 'ShortValuedFeatureProcessors',
  continuous: 'ContinuousFeatureProcessors'
}
const similarityHeading = 'FeatureSimilarity'

/** Lines without the white space at their ends. */
export function trimmedLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/).map((line) => line.trim())
}

export function fieldsOf(line: string): string[] {
  return line.split(/\s+/).filter((field) => field !== '')
}

/** Reads a text definition, with or without weights. Weights are scaled to add up to 1. */
export function parseDefinition(text: string, name = 'The feature definition'): FeatureDefinition {
  return blamingFile(name, () => readDefinitionLines(trimmedLines(text)).definition)
}

/** The definition at the top of `lines`, and the index of the first line after it. */
export function readDefinitionLines(lines: string[]): { definition: FeatureDefinition; end: number } {
  const features: Feature[] = []
  let section = -1
  let at = 0
  for (; at < lines.length && lines[at] !== similarityHeading; at++) {
    const line = lines[at]
    const isLastSection = section === featureKinds.length - 1
    // A blank line closes a definition without weights, because vectors may follow it.
    if (line === '' && isLastSection && features[0]?.weight === undefined) break
    if (line === '' || line.startsWith('#')) continue
    if (!isLastSection && line === headings[featureKinds[section + 1]]) section++
    else if (section < 0 || Object.values(headings).includes(line)) break
    else if (isLastSection && lines[at - 1] === '' && !hasWeight(line)) break
    else features.push(parseFeature(line, featureKinds[section], features[0], at + 1))
  }
  if (section < featureKinds.length - 1) {
    throw badFeature(`The heading ${headings[featureKinds[section + 1]]} is missing.`)
  }
  if (lines[at] === similarityHeading) at = readSimilarities(lines, at + 1, features)
  const definition = new FeatureDefinition(features)
  return { definition: definition.hasWeights ? definition.normalised() : definition, end: at }
}

function hasWeight(line: string): boolean {
  return line.includes('|') && parseFloatText(fieldsOf(line.slice(0, line.indexOf('|')))[0]) !== undefined
}

/** The first feature settles whether the definition has weights. */
function parseFeature(line: string, kind: FeatureKind, first: Feature | undefined, number: number): Feature {
  const isWeighted = first ? first.weight !== undefined : hasWeight(line)
  if (isWeighted && !hasWeight(line)) throw badFeature(`Line ${number} does not start with a weight and "|".`)
  const bar = isWeighted ? line.indexOf('|') : -1
  const [name, ...values] = fieldsOf(line.slice(bar + 1))
  if (name === undefined) throw badFeature(`Line ${number} names no feature.`)
  const feature: Feature = { name, kind, values: kind === 'continuous' ? [] : values }
  if (!isWeighted) return feature
  const [weight, ...weightFunction] = fieldsOf(line.slice(0, bar))
  feature.weight = parseFloatText(weight)!
  if (feature.weight < 0) throw badFeature(`Line ${number} has a negative weight.`)
  if (kind === 'continuous') feature.weightFunction = weightFunction.join(' ') || 'linear'
  return feature
}

/** Each block is a feature's name and values, then the lower triangle of their scores. */
function readSimilarities(lines: string[], start: number, features: Feature[]): number {
  let at = start
  while (at < lines.length && lines[at] !== '') {
    const [name, ...values] = fieldsOf(lines[at++])
    const feature = features.find((candidate) => candidate.name === name && candidate.kind === 'byte')
    const codes = values.map((value) => feature?.values.indexOf(value) ?? -1)
    if (!feature || feature.values.length > 255 || codes.includes(-1)) {
      throw badFeature(`Line ${at} should be the name of a byte feature and some of its values.`)
    }
    const matrix = feature.values.map(() => feature.values.map(() => 0))
    for (const [row, code] of codes.entries()) {
      const [value, ...scores] = fieldsOf(lines[at++] ?? '')
      for (let column = 0; column < row; column++) {
        const score = value === values[row] ? parseFloatText(scores[column]) : undefined
        if (score === undefined) throw badFeature(`Line ${at} should be "${values[row]}" and ${row} scores.`)
        matrix[code][codes[column]] = matrix[codes[column]][code] = score
      }
    }
    feature.similarity = matrix
  }
  return at
}

/** The three sections, with `weightOf` giving what stands before each feature's bar. */
export function formatSections(
  definition: FeatureDefinition,
  weightOf?: (feature: Feature) => string
): string {
  const lineOf = (feature: Feature): string => {
    const words = [feature.name, ...feature.values]
    const unfit = words.find((word) => !/^\S+$/.test(word))
    if (unfit !== undefined)
      throw badFeature(`"${unfit}" in the feature "${feature.name}" must be a single word.`)
    return weightOf ? `${weightOf(feature)} | ${words.join(' ')}` : words.join(' ')
  }
  return (
    featureKinds.flatMap((kind) => [headings[kind], ...definition.ofKind(kind).map(lineOf)]).join('\n') + '\n'
  )
}

export function formatDefinition(
  definition: FeatureDefinition,
  { weights = definition.hasWeights } = {}
): string {
  const weightOf = ({ weight = 0, weightFunction }: Feature): string =>
    weightFunction ? `${formatFloat(weight)} ${weightFunction}` : formatFloat(weight)
  return formatSections(definition, weights ? weightOf : undefined)
}
