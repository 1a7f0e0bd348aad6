import { UserError } from '../../../common/failure'
import { BinaryReader, readBytes } from '../../marytts/binary'
import type { FeatureDefinition } from '../../marytts/features/definition'
import { readDefinition } from '../../marytts/features/definition-binary'
import { headings } from '../../marytts/features/definition-text'
import { parseTargetFile } from '../../marytts/features/target-file'
import {
  countEqualFeatures,
  type FeatureVector,
  formatNames,
  parseCodes,
  parseNames,
  readVector
} from '../../marytts/features/vector'
import { parseWagonDescription } from '../../marytts/features/wagon-description'
import { formatFloat } from '../../marytts/float-text'
import { decodeTree } from '../../marytts/trees/binary'
import { decodeUnitFeatures } from '../../marytts/units/feature-file'
import { type Describer, type InspectedFile, type InspectOptions, openInspected } from './describer'
import { maryFileType } from './voice-files'

interface FeatureFile {
  type: string
  definition: FeatureDefinition
  vectors?: FeatureVector[]
}

export const describeFeatures: Describer = (file, options) => {
  const found = readFeatureFile(file) ?? readBareVectors(file, options)
  if (!found) return undefined
  const { type, definition, vectors } = found
  const other = options.features === undefined ? undefined : definitionIn(options.features)
  const probe = options.vector === undefined ? undefined : parseVector(definition, options.vector)
  return {
    type,
    ...describeDefinition(definition, options),
    vectors: vectors?.length,
    ...(other && {
      sameFeatures: definition.hasSameFeatures(other),
      sameWeights: definition.equals(other),
      difference: definition.differenceFrom(other) || undefined
    }),
    equalFeatures: probe && vectors?.map((vector) => countEqualFeatures(definition, probe, vector)),
    content: options.full ? vectors?.map((vector) => formatNames(definition, vector)) : undefined
  }
}

export function describeDefinition(definition: FeatureDefinition, { full }: InspectOptions): object {
  return {
    byteFeatures: definition.ofKind('byte').length,
    shortFeatures: definition.ofKind('short').length,
    continuousFeatures: definition.ofKind('continuous').length,
    hasWeights: definition.features.some(({ weight = 0 }) => weight > 0),
    features: definition.features.map(({ name, kind, weight, weightFunction, values, similarity }) =>
      full
        ? { name, kind, weight: weight && Number(formatFloat(weight)), weightFunction, values, similarity }
        : name
    )
  }
}

/** Values by name or, failing that, by code. */
export function parseVector(definition: FeatureDefinition, values: string): number[] {
  try {
    return parseNames(definition, values)
  } catch (error) {
    if (error instanceof UserError && /^[\d\s.E-]+$/.test(values)) return parseCodes(definition, values)
    throw error
  }
}

/** The definition that a file of any kind holds. */
export function definitionIn(path: string): FeatureDefinition {
  const file = openInspected(path)
  const found = maryFileType(file) === 'tree' ? decodeTree(readBytes(path), path) : readFeatureFile(file)
  if (found && found.definition.features.length > 0) return found.definition
  throw new UserError('no-features', `"${path}" holds no feature definition. Choose a file that does.`)
}

function readFeatureFile(file: InspectedFile): FeatureFile | undefined {
  const { path, startText } = file
  const type = maryFileType(file)
  if (type === 'unit features' || type === 'half-phone features' || type === 'listener features') {
    return { type, ...decodeUnitFeatures(readBytes(path), path) }
  }
  if (type) return undefined
  if (startText.includes(headings.byte)) {
    const { definition, vectors } = parseTargetFile(file.text(), path)
    return vectors.length > 0
      ? { type: 'target features', definition, vectors }
      : { type: 'feature definition', definition }
  }
  if (/^\s*\(\s*\(occurid cluster\)/.test(startText)) {
    return { type: 'Wagon description', definition: parseWagonDescription(file.text(), path) }
  }
  return readBareDefinition(file)
}

/** A binary definition has no header. It is known by a small count at its start, and by ending with the file. */
function readBareDefinition({ path, start }: InspectedFile): FeatureFile | undefined {
  if (start.length < 12 || start[0] !== 0 || start[1] !== 0) return undefined
  const reader = new BinaryReader(readBytes(path), path)
  try {
    const definition = readDefinition(reader)
    return reader.remaining === 0 && definition.features.length > 0
      ? { type: 'binary feature definition', definition }
      : undefined
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

/** Binary vectors mean nothing without the definition that `--features` names. */
function readBareVectors(file: InspectedFile, { features }: InspectOptions): FeatureFile | undefined {
  if (features === undefined || maryFileType(file)) return undefined
  const definition = definitionIn(features)
  const reader = new BinaryReader(readBytes(file.path), file.path)
  const vectors: FeatureVector[] = []
  while (reader.remaining > 0) vectors.push(readVector(reader, definition))
  return { type: 'binary feature vectors', definition, vectors }
}
