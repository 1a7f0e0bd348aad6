import { sumBy } from '../../../common/statistics'
import type { BinaryReader, BinaryWriter } from '../binary'
import { formatFloat, parseFloatText } from '../float-text'
import { badFeature, type Feature, type FeatureDefinition, type FeatureKind } from './definition'
import { fieldsOf } from './definition-text'

/** One number for each feature of a definition: a value's code (never negative), or a continuous value. */
export type FeatureVector = ArrayLike<number>

const bytesOf: Record<FeatureKind, number> = { byte: 1, short: 2, continuous: 4 }

export function vectorBytes({ features }: FeatureDefinition): number {
  return sumBy(features, ({ kind }) => bytesOf[kind])
}

export function readVector(reader: BinaryReader, { features }: FeatureDefinition): number[] {
  return features.map(({ name, kind, values }) => {
    if (kind === 'continuous') return reader.f32()
    const code = kind === 'byte' ? reader.u8() : reader.u16()
    if (code >= values.length) reader.fail(`the feature "${name}" has no value with the code ${code}`)
    return code
  })
}

export function writeVector(
  writer: BinaryWriter,
  { features }: FeatureDefinition,
  vector: FeatureVector
): void {
  features.forEach(({ kind }, index) => {
    if (kind === 'byte') writer.u8(vector[index])
    else if (kind === 'short') writer.i16(vector[index])
    else writer.f32(vector[index])
  })
}

/** The values by name: `a 0 1 + 0.085`. */
export function formatNames(definition: FeatureDefinition, vector: FeatureVector): string {
  return definition.features
    .map(({ kind }, index) =>
      kind === 'continuous' ? formatFloat(vector[index]) : definition.valueAt(index, vector[index])
    )
    .join(' ')
}

/** The values by code: `2 0 1 1 0.085`. Byte codes above 127 are negative, as MaryTTS needs them. */
export function formatCodes({ features }: FeatureDefinition, vector: FeatureVector): string {
  return features
    .map(({ kind }, index) => {
      const value = vector[index]
      if (kind === 'continuous') return formatFloat(value)
      return kind === 'byte' && value > 127 ? value - 256 : value
    })
    .join(' ')
}

export function parseNames(definition: FeatureDefinition, line: string): number[] {
  return parseFields(definition, line, (field, index) => definition.codeOf(index, field))
}

/** Takes byte codes signed or unsigned, and refuses any that has no value. */
export function parseCodes(definition: FeatureDefinition, line: string): number[] {
  return parseFields(definition, line, (field, index) => {
    const code = /^-?\d+$/.test(field) ? Number(field) : NaN
    definition.valueAt(index, code)
    return code < 0 ? code + 256 : code
  })
}

function parseFields(
  { features }: FeatureDefinition,
  line: string,
  codeOf: (field: string, index: number) => number
): number[] {
  const fields = fieldsOf(line)
  if (fields.length !== features.length) {
    throw badFeature(`A vector has ${fields.length} values for ${features.length} features.`)
  }
  return features.map((feature, index) =>
    feature.kind === 'continuous' ? parseContinuous(feature, fields[index]) : codeOf(fields[index], index)
  )
}

function parseContinuous({ name }: Feature, field: string): number {
  const value = parseFloatText(field)
  if (value === undefined) throw badFeature(`The feature "${name}" needs a number, not "${field}".`)
  return value
}

/** The vector of the empty unit that stands before or after an utterance. */
export function edgeVector(definition: FeatureDefinition, edge: 'start' | 'end'): number[] {
  const vector = definition.features.map(({ kind }, index) =>
    kind === 'continuous' ? 0 : definition.codeOf(index, '0')
  )
  vector[definition.indexOf('edge')] = definition.codeOf('edge', edge)
  return vector
}

export function isEdgeVector(definition: FeatureDefinition, vector: FeatureVector): boolean {
  return definition.has('edge') && definition.valueAt('edge', vector[definition.indexOf('edge')]) !== '0'
}

/** MaryTTS's `diff`, which despite its name counts the discrete features that are equal. */
export function countEqualFeatures(
  { features }: FeatureDefinition,
  a: FeatureVector,
  b: FeatureVector
): number {
  return features.filter(({ kind }, index) => kind !== 'continuous' && a[index] === b[index]).length
}
