import { damagedFile, readBytes } from '../../marytts/binary'
import { decodeTree } from '../../marytts/trees/binary'
import { decisionPaths, dumpTree } from '../../marytts/trees/describe'
import { countData, findNode, isDecision, nodesOf, numberNodes, type Tree } from '../../marytts/trees/tree'
import {
  isWrappedWagonTree,
  parseLeaf,
  parseQuestion,
  parseWagonTree,
  unwrapWagonTree,
  wagonNodeLines
} from '../../marytts/trees/wagon'
import type { Describer, InspectedFile, InspectOptions } from './describer'
import { definitionIn, describeDefinition, parseVector } from './features'
import { maryFileType } from './voice-files'

export const describeTree: Describer = (file, options) => {
  const tree = readTree(file, options)
  if (tree === undefined) return undefined
  return typeof tree === 'string'
    ? { type: 'Wagon tree', ...countWagonNodes(tree, file.path) }
    : { type: 'tree', ...describeNodes(tree, options) }
}

/** A Wagon tree stays text unless `--features` names its definition. */
export function readTree(file: InspectedFile, { features }: InspectOptions): Tree | string | undefined {
  const { path, start, startText } = file
  const isBinary = maryFileType(file) === 'tree'
  if (isBinary && !isWrappedWagonTree(start)) return decodeTree(readBytes(path), path)
  if (!isBinary && !/^\(\((\S+ (is|<|isByteOf|isShortOf) |[(\d-])/.test(wagonNodeLines(startText)[0] ?? ''))
    return undefined
  const text = isBinary ? unwrapWagonTree(readBytes(path), path) : file.text()
  return features === undefined ? text : parseWagonTree(text, definitionIn(features), path)
}

function describeNodes(tree: Tree, options: InspectOptions): object {
  const nodes = nodesOf(tree.root)
  const leaves = nodes.filter((node) => !isDecision(node))
  return {
    properties: Object.fromEntries(tree.properties ?? []),
    nodes: nodes.length,
    decisions: nodes.length - leaves.length,
    leaves: leaves.length,
    leafKinds: [...new Set(leaves.map(({ kind }) => kind))],
    data: countData(tree.root),
    ...describeDefinition(tree.definition, options),
    ...(options.vector !== undefined && follow(tree, options.vector)),
    content: options.full ? dumpTree(tree).trimEnd().split('\n') : undefined
  }
}

function follow(tree: Tree, values: string): object {
  const node = findNode(tree.root, parseVector(tree.definition, values), -1)
  return { path: decisionPaths(tree, numberNodes(tree.root)).get(node), leaf: isDecision(node) ? null : node }
}

function countWagonNodes(text: string, path: string): object {
  const lines = wagonNodeLines(text)
  const features = new Set<string>()
  let [awaited, leaves, data] = [1, 0, 0]
  for (const line of lines) {
    if (!(awaited-- > 0)) throw damagedFile(path, 'it goes on after the end of its tree')
    const question = parseQuestion(line)
    if (question) {
      features.add(question.feature)
      awaited += question.operator.endsWith('Of') ? Number(question.operand) : 2
    } else {
      data += countData(parseLeaf(line, 'integers', path))
      leaves++
    }
  }
  if (awaited !== 0) throw damagedFile(path, 'it ends before its tree does')
  return { nodes: lines.length, decisions: lines.length - leaves, leaves, data, features: [...features] }
}
