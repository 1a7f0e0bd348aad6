import { BinaryReader, BinaryWriter } from '../binary'
import type { FeatureDefinition } from '../features/definition'
import { readDefinition, writeDefinition } from '../features/definition-binary'
import { type FeatureVector, readVector, vectorBytes, writeVector } from '../features/vector'
import { readHeader, writeHeader } from '../header'

/** The content of `phoneFeatures.mry`: a vector for each unit of the unit file, edge units included. */
export interface UnitFeatures {
  definition: FeatureDefinition
  vectors: FeatureVector[]
}

export function encodeUnitFeatures({ definition, vectors }: UnitFeatures): Uint8Array {
  const writer = writeDefinition(writeHeader(new BinaryWriter(), 'unit features'), definition).i32(
    vectors.length
  )
  for (const vector of vectors) writeVector(writer, definition, vector)
  return writer.toBytes()
}

export function decodeUnitFeatures(bytes: Uint8Array, name: string): UnitFeatures {
  const reader = new BinaryReader(bytes, name)
  readHeader(reader, 'unit features', 'half-phone features', 'listener features')
  const definition = readDefinition(reader)
  const length = reader.count('feature vectors', Math.max(1, vectorBytes(definition)))
  const valueCounts = definition.ofKind('byte').map(({ values }) => values.length)
  // Most voices have byte features alone. Their vectors can be views of the file, at an eighth of the memory.
  const viewVector = (): FeatureVector => {
    const vector = reader.bytes(valueCounts.length)
    for (let feature = 0; feature < vector.length; feature++) {
      if (vector[feature] >= valueCounts[feature]) reader.fail('a vector holds a code that has no value')
    }
    return vector
  }
  const isAllBytes = valueCounts.length === definition.features.length
  return {
    definition,
    vectors: Array.from({ length }, isAllBytes ? viewVector : () => readVector(reader, definition))
  }
}
