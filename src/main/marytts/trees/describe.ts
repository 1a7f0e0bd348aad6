import type { FeatureDefinition } from '../features/definition'
import { formatFloat } from '../float-text'
import { type Decision, isDecision, type Leaf, numberNodes, type Tree, type TreeNode } from './tree'

/** A decision in words: `phone is a`, `unit_duration < 0.1`, `pos isShortOf 3`. */
export function questionOf(
  decision: Decision,
  definition: FeatureDefinition,
  quote = (value: string) => value
): string {
  const { name, kind, values } = definition.feature(decision.feature)
  if (decision.kind === 'equals') return `${name} is ${quote(values[decision.code])}`
  if (decision.kind === 'below') return `${name} < ${formatFloat(decision.threshold)}`
  return `${name} ${kind === 'byte' ? 'isByteOf' : 'isShortOf'} ${decision.daughters.length}`
}

function stepOf(decision: Decision, daughter: number, definition: FeatureDefinition): string {
  const { name, values } = definition.feature(decision.feature)
  if (decision.kind === 'equals') return `${name}${daughter === 0 ? '==' : '!='}${values[decision.code]}`
  if (decision.kind === 'below')
    return `${name}${daughter === 0 ? '<' : '>='}${formatFloat(decision.threshold)}`
  return `${name}==${values[daughter]}`
}

/** MaryTTS's name for a node, such as `dn-7` or `id3(int[2])`. */
export function labelOf(node: TreeNode, number = 0): string {
  if (isDecision(node)) return `dn${number}`
  if (node.kind === 'float')
    return `id${number}(mean=${formatFloat(node.mean)}, stddev=${formatFloat(node.deviation)})`
  const arrays = ['int', 'int and floats', 'string and floats']
  const shown = arrays.slice(0, ['integers', 'scored', 'strings'].indexOf(node.kind) + 1)
  return `id${number}${shown.map((array) => `(${array}[${node.values.length}])`).join('')}`
}

/**
 * Every node's decision path, such as `stressed==1 - unit_logf0<5.2 - dn-3`. Without `numbers` the labels carry 0,
 * as MaryTTS's do until it has written the tree.
 */
export function decisionPaths(
  { root, definition }: Tree,
  numbers?: Map<TreeNode, number>
): Map<TreeNode, string> {
  const paths = new Map<TreeNode, string>()
  const visit = (node: TreeNode, steps: string): void => {
    paths.set(node, `${steps || 'null - '}${labelOf(node, numbers?.get(node))}`)
    if (!isDecision(node)) return
    for (const [index, daughter] of node.daughters.entries()) {
      if (daughter) visit(daughter, `${steps}${stepOf(node, index, definition)} - `)
    }
  }
  visit(root, '')
  return paths
}

const leafClasses: Record<Leaf['kind'], string> = {
  integers: 'IntArrayLeafNode',
  float: 'FloatLeafNode',
  scored: 'IntAndFloatArrayLeafNode',
  strings: 'StringAndFloatLeafNode'
}

function leafContent(leaf: Leaf): string {
  if (leaf.kind === 'float') return `1 ${formatFloat(leaf.deviation)} ${formatFloat(leaf.mean)}`
  const entries = leaf.values.map((value, at) =>
    'scores' in leaf ? `${value} ${formatFloat(leaf.scores[at])}` : value
  )
  return `${entries.length} ${entries.join(' ')}`
}

/** The whole tree as MaryTTS lists it: a line for each decision, then a line for each leaf. */
export function dumpTree({ root, definition }: Tree): string {
  const numbers = numberNodes(root)
  const reference = (node: TreeNode | null): string => {
    const number = node ? numbers.get(node)! : 0
    return number < 0 ? String(number) : `id${number}`
  }
  const decisions: string[] = []
  const leaves: string[] = []
  for (const [node, number] of numbers) {
    if (isDecision(node)) {
      decisions.push(`${number} ${questionOf(node, definition)} ${node.daughters.map(reference).join(' ')}`)
    } else if (number > 0) {
      leaves.push(`id${number} ${leafClasses[node.kind]} ${leafContent(node)}`)
    }
  }
  const counts = `Num decision nodes= ${-decisions.length}  Num leaf nodes= ${leaves.length}`
  return [counts, ...decisions, '', '----------------', '', ...leaves, ''].join('\n')
}
