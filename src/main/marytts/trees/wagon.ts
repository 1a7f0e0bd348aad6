import { backslashQuoted } from '../../text/quote'
import { BinaryReader, BinaryWriter, damagedFile } from '../binary'
import { badFeature, blamingFile, type FeatureDefinition } from '../features/definition'
import { fieldsOf, trimmedLines } from '../features/definition-text'
import { unquoteFromWagon } from '../features/wagon-description'
import { formatFloat, parseFloatText } from '../float-text'
import { readHeader, writeHeader } from '../header'
import { questionOf } from './describe'
import {
  countNodes,
  type Daughter,
  type Decision,
  isDecision,
  type Leaf,
  maxDepth,
  type Tree,
  type TreeNode
} from './tree'

/** The text does not tell what an array leaf's pairs mean, so the caller does. */
export type ArrayLeafKind = Exclude<Leaf['kind'], 'float'>

function wagonLines({ root, definition }: Tree): string[] {
  const quoteIfNeeded = (value: string): string =>
    /^[^\s"'`,;()\\]+$/.test(value) ? value : backslashQuoted(value)
  const lines: string[] = []
  const visit = (node: Daughter): void => {
    if (!node || !isDecision(node)) return void lines.push(leafLine(node ?? { kind: 'integers', values: [] }))
    lines.push(`((${questionOf(node, definition, quoteIfNeeded)})`)
    for (const daughter of node.daughters) visit(daughter)
    lines[lines.length - 1] += ')'
  }
  visit(root)
  return lines
}

function leafLine(leaf: Leaf): string {
  if (leaf.kind === 'float') return `((${formatFloat(leaf.deviation)} ${formatFloat(leaf.mean)}))`
  const pairs = leaf.values.map(
    (value, at) => `(${value} ${'scores' in leaf ? formatFloat(leaf.scores[at]) : 0})`
  )
  return `(((${pairs.join(' ')}) 0))`
}

/** The tree as Wagon, the tree builder of the Edinburgh Speech Tools, writes it. */
export function formatWagonTree(tree: Tree): string {
  return wagonLines(tree).join('\n') + '\n'
}

/** The same lines in MaryTTS's binary wrapper. */
export function encodeWagonTree(tree: Tree): Uint8Array {
  const writer = writeHeader(new BinaryWriter(), 'tree').i32(countNodes(tree.root)).utf('')
  for (const line of wagonLines(tree)) writer.i32(line.length).bytes(Buffer.from(line, 'utf16le').swap16())
  return writer.toBytes()
}

/** Whether a file with a tree's header wraps Wagon text: its first line starts where a definition would be. */
export function isWrappedWagonTree(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(22, 26)).equals(Buffer.from('\0(\0('))
}

/** The Wagon text inside the binary wrapper. */
export function unwrapWagonTree(bytes: Uint8Array, name: string): string {
  const reader = new BinaryReader(bytes, name)
  readHeader(reader, 'tree')
  reader.i32()
  reader.utf()
  const lines: string[] = []
  while (reader.remaining > 0) {
    lines.push(
      Buffer.from(reader.bytes(2 * reader.count('characters', 2)))
        .swap16()
        .toString('utf16le')
    )
  }
  return lines.join('\n')
}

export interface WagonQuestion {
  feature: string
  operator: string
  operand: string
}

/** The lines that hold a node each. */
export function wagonNodeLines(text: string): string[] {
  return trimmedLines(text).filter((line) => line !== '' && !line.startsWith(';;'))
}

/** The question on a decision's line, or undefined on a leaf's. */
export function parseQuestion(line: string): WagonQuestion | undefined {
  const match = /^\(\(([^\s(]\S*) (is|<|isByteOf|isShortOf) (.+)\)$/s.exec(line)
  if (!match) return undefined
  return { feature: match[1], operator: match[2], operand: unquoteFromWagon(match[3]) }
}

/** Goes by lines and not by brackets, so it also reads the unbalanced regression trees that MaryTTS writes. */
export function parseWagonTree(
  text: string,
  definition: FeatureDefinition,
  name: string,
  arrayLeaves: ArrayLeafKind = 'integers'
): Tree {
  const lines = wagonNodeLines(text)
  let next = 0
  const readNode = (depth: number): TreeNode => {
    if (next === lines.length) throw damagedFile(name, 'it ends before its tree does')
    if (depth > maxDepth) throw damagedFile(name, `its tree is more than ${maxDepth} decisions deep`)
    const line = lines[next++]
    const question = parseQuestion(line)
    if (!question) return parseLeaf(line, arrayLeaves, name)
    const decision = toDecision(question, definition)
    const daughters = decision.kind === 'switch' ? Number(question.operand) : 2
    while (decision.daughters.length < daughters) decision.daughters.push(readNode(depth + 1))
    return decision
  }
  const root = blamingFile(name, () => readNode(0))
  if (next < lines.length) throw damagedFile(name, 'it goes on after the end of its tree')
  return { definition, root }
}

function toDecision(
  { feature: name, operator, operand }: WagonQuestion,
  definition: FeatureDefinition
): Decision {
  const feature = definition.indexOf(name)
  if (operator === 'is')
    return { kind: 'equals', feature, code: definition.codeOf(feature, operand), daughters: [] }
  const number = parseFloatText(operand)
  if (operator === '<' && number !== undefined)
    return { kind: 'below', feature, threshold: number, daughters: [] }
  if (number && number === definition.feature(feature).values.length)
    return { kind: 'switch', feature, daughters: [] }
  throw badFeature(`The question "${name} ${operator} ${operand}" does not fit that feature.`)
}

export function parseLeaf(line: string, kind: ArrayLeafKind, name: string): Leaf {
  const refuse = (): never => {
    throw damagedFile(name, `"${line.slice(0, 40)}" is neither a question nor a leaf`)
  }
  if (!line.startsWith('((') || !line.endsWith('))')) refuse()
  const numbers = fieldsOf(line.replace(/[()]/g, ' ')).map((field) =>
    parseFloatText(field) === undefined ? refuse() : Number(field)
  )
  if (!line.startsWith('(((')) {
    return numbers.length === 2
      ? { kind: 'float', deviation: Math.fround(numbers[0]), mean: Math.fround(numbers[1]) }
      : refuse()
  }
  const pairs = numbers.slice(0, -1)
  const values = pairs.filter((_, at) => at % 2 === 0)
  if (pairs.length % 2 !== 0 || values.some((value) => (value | 0) !== value)) refuse()
  if (kind === 'integers') return { kind, values }
  return { kind, values, scores: pairs.filter((_, at) => at % 2 === 1).map(Math.fround) }
}
