import { BinaryReader, BinaryWriter } from '../binary'
import type { FeatureDefinition } from '../features/definition'
import { readDefinition, writeDefinition } from '../features/definition-binary'
import { readHeader, writeHeader } from '../header'
import { formatProperties, parseProperties } from '../properties'
import { type Daughter, type Decision, isDecision, type Leaf, maxDepth, numberNodes, type Tree } from './tree'

const leafKinds = ['integers', 'float', 'scored', 'strings'] as const

/** MaryTTS's number for the kind of a decision, from 0 to 4. */
export function decisionKind({ kind, feature }: Decision, definition: FeatureDefinition): number {
  if (kind === 'below') return 2
  return (kind === 'equals' ? 0 : 3) + (definition.feature(feature).kind === 'byte' ? 0 : 1)
}

/** A tree in MaryTTS's binary format, as in `.mry` and `.lts` files. */
export function encodeTree({ definition, root, properties = new Map() }: Tree): Uint8Array {
  // Properties text is ASCII, for which `utf` is the length and the bytes that the format asks for.
  const writer = writeHeader(new BinaryWriter(), 'tree').utf(formatProperties(properties))
  writeDefinition(writer, definition)
  const numbers = numberNodes(root)
  const decisions = [...numbers.keys()].filter(isDecision)
  writer.i32(decisions.length)
  for (const decision of decisions) {
    const kind = decisionKind(decision, definition)
    writer.i32(decision.feature).i32(kind)
    if (decision.kind === 'below') writer.f32(decision.threshold)
    else if (decision.kind === 'switch') writer.i32(decision.daughters.length)
    else writer.i32(kind === 0 && decision.code > 127 ? decision.code - 256 : decision.code)
    for (const daughter of decision.daughters) writer.i32(daughter ? numbers.get(daughter)! : 0)
  }
  const leaves = [...numbers].filter(([, number]) => number > 0).map(([leaf]) => leaf as Leaf)
  writer.i32(leaves.length)
  for (const leaf of leaves) writeLeaf(writer, leaf)
  return writer.toBytes()
}

function writeLeaf(writer: BinaryWriter, leaf: Leaf): void {
  writer.i32(leafKinds.indexOf(leaf.kind))
  if (leaf.kind === 'float') return void writer.f32(leaf.deviation).f32(leaf.mean)
  writer.i32(leaf.values.length)
  leaf.values.forEach((value, index) => {
    writer.i32(value)
    if (leaf.kind !== 'integers') writer.f32(leaf.scores[index])
  })
}

/** A decision as stored: its daughters are still numbers. */
interface StoredDecision {
  decision: Decision
  references: number[]
}

/** `name` is for messages. */
export function decodeTree(bytes: Uint8Array, name: string): Required<Tree> {
  const reader = new BinaryReader(bytes, name)
  readHeader(reader, 'tree')
  const properties = parseProperties(Buffer.from(reader.bytes(reader.u16())).toString('latin1'))
  const definition = readDefinition(reader)
  const decisions = Array.from({ length: reader.count('decisions', 12) }, () =>
    readDecision(reader, definition)
  )
  const leaves = Array.from({ length: reader.count('leaves', 8) }, () => readLeaf(reader))
  const used = new Set<number>()
  const link = (reference: number, depth: number): Daughter => {
    if (reference === 0) return null
    if (used.has(reference) || reference > leaves.length || -reference > decisions.length) {
      reader.fail('its nodes do not form a tree')
    }
    if (depth > maxDepth) reader.fail(`its tree is more than ${maxDepth} decisions deep`)
    used.add(reference)
    if (reference > 0) return leaves[reference - 1]
    const { decision, references } = decisions[-reference - 1]
    for (const daughter of references) decision.daughters.push(link(daughter, depth + 1))
    return decision
  }
  const root = decisions.length > 0 ? link(-1, 0) : leaves[0]
  return { definition, properties, root: root ?? { kind: 'integers', values: [] } }
}

function readDecision(reader: BinaryReader, definition: FeatureDefinition): StoredDecision {
  const feature = reader.i32()
  const storedKind = reader.i32()
  const { name, kind, values } =
    definition.features[feature] ?? reader.fail('a decision tests an unknown feature')
  let decision: Decision
  if (storedKind === 2) {
    decision = { kind: 'below', feature, threshold: reader.f32(), daughters: [] }
  } else if (storedKind < 2) {
    const code = kind === 'byte' ? reader.i32() & 0xff : reader.i32()
    if (values[code] === undefined) reader.fail(`a decision tests "${name}" for a value that it lacks`)
    decision = { kind: 'equals', feature, code, daughters: [] }
  } else {
    if (reader.i32() !== values.length) reader.fail(`a decision lacks a daughter for each value of "${name}"`)
    decision = { kind: 'switch', feature, daughters: [] }
  }
  if (decisionKind(decision, definition) !== storedKind || (kind === 'continuous' && storedKind !== 2)) {
    reader.fail(`a decision of kind ${storedKind} cannot test the ${kind} feature "${name}"`)
  }
  const length = decision.kind === 'switch' ? values.length : 2
  return { decision, references: Array.from({ length }, () => reader.i32()) }
}

function readLeaf(reader: BinaryReader): Leaf {
  const kind = leafKinds[reader.i32()] ?? reader.fail('a leaf is of an unknown kind')
  if (kind === 'float') return { kind, deviation: reader.f32(), mean: reader.f32() }
  const length = reader.count('leaf entries', kind === 'integers' ? 4 : 8)
  if (kind === 'integers') return { kind, values: Array.from({ length }, () => reader.i32()) }
  const pairs = Array.from({ length }, () => [reader.i32(), reader.f32()])
  return { kind, values: pairs.map(([value]) => value), scores: pairs.map(([, score]) => score) }
}
