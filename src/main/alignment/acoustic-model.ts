import { readFileSync } from 'node:fs'
import type { Phone } from '../../common/phones'
import { describeIpa } from '../pronunciation/ipa'
import { packageFile } from '../runtime/package-files'
import { featureCount, type Layer } from './network'
import { allKeys, type PhoneInContext, stateKeys, statesPerPhone } from './phone-keys'
import { emptyRows, rowOf, type Rows } from './rows'

/** What phones sound like, whoever says them. `scripts/train-aligner.ts` makes it. */
export interface AcousticModel {
  layers: Layer[]
  /** The row of `vectors` and `logSteps` for each key of `stateKeys`, and for `pauseKey`. */
  keys: Map<string, number>
  vectors: Rows
  /** Summed over the keys of a phone's middle state, the logarithm of its usual length. */
  logSteps: Float32Array
  /** The commonest phones: what may be heard in place of a text. */
  inventory: Phone[]
  /** Those of which it has learnt real speech. */
  languages: string[]
}

export const pauseKey = 'pause'
export const acousticModelPath = packageFile('resources', 'aligner', 'acoustic-model.bin')

/** The file has the length of this as JSON, then the JSON, then every number in 16-bit fixed point. */
interface Header {
  layers: { offsets: number[]; inputs: number; outputs: number }[]
  keys: string[]
  inventory: string[]
  languages: string[]
}

const unitsInOne = 2048

function arraysOf({ layers, vectors, logSteps }: AcousticModel): Float32Array[] {
  return [...layers.flatMap(({ weights, biases }) => [weights.values, biases]), vectors.values, logSteps]
}

export function encodeAcousticModel(model: AcousticModel): Buffer {
  const header: Header = {
    layers: model.layers.map(({ offsets, weights }) => ({
      offsets,
      inputs: weights.count,
      outputs: weights.width
    })),
    keys: [...model.keys.keys()],
    inventory: model.inventory.map(({ name }) => name),
    languages: model.languages
  }
  const json = Buffer.from(JSON.stringify(header))
  const numbers = arraysOf(model).flatMap((values) => [...values])
  const bytes = Buffer.alloc(4 + json.length + 2 * numbers.length)
  let at = bytes.writeUInt32LE(json.length)
  at += json.copy(bytes, at)
  for (const value of numbers) at = bytes.writeInt16LE(Math.round(value * unitsInOne), at)
  return bytes
}

export function decodeAcousticModel(bytes: Buffer): AcousticModel {
  let at = 4 + bytes.readUInt32LE()
  const header = JSON.parse(bytes.toString('utf8', 4, at)) as Header
  const model: AcousticModel = {
    inventory: header.inventory.map(describeIpa),
    languages: header.languages,
    layers: header.layers.map(({ offsets, inputs, outputs }) => ({
      offsets,
      weights: emptyRows(inputs, outputs),
      biases: new Float32Array(outputs)
    })),
    keys: new Map(header.keys.map((key, row) => [key, row])),
    vectors: emptyRows(header.keys.length, featureCount),
    logSteps: new Float32Array(header.keys.length)
  }
  for (const values of arraysOf(model)) {
    for (let index = 0; index < values.length; index++, at += 2)
      values[index] = bytes.readInt16LE(at) / unitsInOne
  }
  return model
}

let threadModel: AcousticModel | undefined

export function shippedAcousticModel(): AcousticModel {
  return (threadModel ??= decodeAcousticModel(readFileSync(acousticModelPath)))
}

export function pauseMean({ keys, vectors }: AcousticModel): Float32Array {
  return rowOf(vectors, keys.get(pauseKey)!)
}

/** The mean of each state of these phones, and the steps that each phone usually lasts. */
export function predictPhones(
  { keys, vectors, logSteps }: AcousticModel,
  phones: readonly PhoneInContext[],
  language: string
): { means: Rows; usualSteps: Float32Array } {
  const means = emptyRows(phones.length * statesPerPhone, featureCount)
  const logs = new Float32Array(phones.length)
  for (let row = 0; row < means.count; row++) {
    const [phone, state] = [Math.floor(row / statesPerPhone), row % statesPerPhone]
    for (const key of allKeys(stateKeys(phones[phone], state, language))) {
      const index = keys.get(key)
      if (index === undefined) continue
      for (let at = 0; at < featureCount; at++)
        means.values[row * featureCount + at] += vectors.values[index * featureCount + at]
      if (state === 1) logs[phone] += logSteps[index]
    }
  }
  return { means, usualSteps: logs.map(Math.exp) }
}
