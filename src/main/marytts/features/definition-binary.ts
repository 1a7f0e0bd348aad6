import type { BinaryReader, BinaryWriter } from '../binary'
import { blamingFile, type Feature, FeatureDefinition, featureKinds } from './definition'

const leastBytesPerFeature = 7

export function readDefinition(reader: BinaryReader): FeatureDefinition {
  const features: Feature[] = []
  for (const kind of featureKinds) {
    for (let left = reader.count(`${kind} features`, leastBytesPerFeature); left > 0; left--) {
      const weight = reader.f32()
      if (kind === 'continuous') {
        features.push({ kind, weight, weightFunction: reader.utf(), name: reader.utf(), values: [] })
        continue
      }
      const name = reader.utf()
      const length = kind === 'byte' ? reader.u8() : reader.u16()
      features.push({ kind, weight, name, values: Array.from({ length }, () => reader.utf()) })
    }
  }
  return blamingFile(reader.name, () => new FeatureDefinition(features))
}

/** A definition without weights is written with zeros, and so reads back as having weights. */
export function writeDefinition(writer: BinaryWriter, definition: FeatureDefinition): BinaryWriter {
  for (const kind of featureKinds) {
    const features = definition.ofKind(kind)
    writer.i32(features.length)
    for (const { name, values, weight = 0, weightFunction = '' } of features) {
      writer.f32(weight)
      if (kind === 'continuous') writer.utf(weightFunction).utf(name)
      else if (kind === 'byte') writer.utf(name).u8(values.length)
      else writer.utf(name).i16(values.length)
      for (const value of values) writer.utf(value)
    }
  }
  return writer
}
