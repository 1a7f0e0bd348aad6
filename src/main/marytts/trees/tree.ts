import { sumBy } from '../../../common/statistics'
import type { FeatureDefinition } from '../features/definition'
import type { FeatureVector } from '../features/vector'

/** `null` is an absent daughter, which is what an empty leaf becomes in the binary format. */
export type Daughter = TreeNode | null

/**
 * `feature` is a number in the tree's definition. `equals` and `switch` each cover two of MaryTTS's five kinds,
 * according to whether that is a byte or a short feature.
 */
export type Decision =
  /** The first daughter if the feature has this code, else the second. */
  | { kind: 'equals'; feature: number; code: number; daughters: Daughter[] }
  /** The first daughter if the value, or a discrete feature's code, is below the threshold. */
  | { kind: 'below'; feature: number; threshold: number; daughters: Daughter[] }
  /** A daughter for each of the feature's values. */
  | { kind: 'switch'; feature: number; daughters: Daughter[] }

/** In a `strings` leaf the values are codes of some feature. */
export interface ScoredLeaf {
  kind: 'scored' | 'strings'
  values: number[]
  scores: number[]
}

export type Leaf =
  { kind: 'integers'; values: number[] } | { kind: 'float'; mean: number; deviation: number } | ScoredLeaf

export type TreeNode = Decision | Leaf

/** A classification or regression tree. */
export interface Tree {
  definition: FeatureDefinition
  root: TreeNode
  properties?: ReadonlyMap<string, string>
}

/** Readers refuse deeper trees, so that walking one cannot exhaust the stack. */
export const maxDepth = 2000

export function isDecision(node: TreeNode): node is Decision {
  return 'daughters' in node
}

export function chooseDaughter(decision: Decision, vector: FeatureVector): Daughter {
  const value = vector[decision.feature]
  switch (decision.kind) {
    case 'equals':
      return decision.daughters[value === decision.code ? 0 : 1]
    case 'below':
      return decision.daughters[Math.fround(value) < Math.fround(decision.threshold) ? 0 : 1]
    case 'switch':
      return decision.daughters[value] ?? null
  }
}

/** The leaf that the vector leads to, or null if it leads to an absent daughter. */
export function findLeaf(root: TreeNode, vector: FeatureVector): Leaf | null {
  let node: Daughter = root
  while (node && isDecision(node)) node = chooseDaughter(node, vector)
  return node
}

/** The deepest node on the vector's way that still holds `minData` data (MaryTTS's `interpretToNode`). */
export function findNode(
  root: TreeNode,
  vector: FeatureVector,
  minData: number,
  dataOf = countData
): TreeNode {
  let node = root
  while (isDecision(node) && dataOf(node) > minData) {
    const daughter = chooseDaughter(node, vector)
    if (!daughter || dataOf(daughter) < minData) break
    node = daughter
  }
  return node
}

/** The node and all below it, in pre-order. */
export function nodesOf(root: TreeNode): TreeNode[] {
  const nodes: TreeNode[] = []
  const waiting: Daughter[] = [root]
  while (waiting.length > 0) {
    const node = waiting.pop()
    if (!node) continue
    nodes.push(node)
    if (isDecision(node))
      for (let at = node.daughters.length - 1; at >= 0; at--) waiting.push(node.daughters[at])
  }
  return nodes
}

export function countNodes(node: TreeNode): number {
  return nodesOf(node).length
}

/** An array leaf counts its length, and a float leaf 1. */
export function countData(node: TreeNode): number {
  if (isDecision(node)) return sumBy(node.daughters, (daughter) => (daughter ? countData(daughter) : 0))
  return node.kind === 'float' ? 1 : node.values.length
}

/** The integers of all array leaves, left to right. */
export function allData(root: TreeNode): number[] {
  return nodesOf(root).flatMap((node) => ('values' in node ? node.values : []))
}

/** The first value with the highest positive score. */
export function mostProbable({ values, scores }: ScoredLeaf): number | undefined {
  let best: number | undefined
  scores.forEach((score, index) => {
    if (score > (best === undefined ? 0 : scores[best])) best = index
  })
  return best === undefined ? undefined : values[best]
}

/** The numbers that the binary format gives to nodes: decisions from −1 down, non-empty leaves from 1 up. */
export function numberNodes(root: TreeNode): Map<TreeNode, number> {
  const numbers = new Map<TreeNode, number>()
  let [decisions, leaves] = [0, 0]
  for (const node of nodesOf(root)) {
    numbers.set(node, isDecision(node) ? -++decisions : countData(node) > 0 ? ++leaves : 0)
  }
  return numbers
}
