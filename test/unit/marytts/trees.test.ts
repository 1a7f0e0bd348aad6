import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { FeatureDefinition } from '../../../src/main/marytts/features/definition'
import { parseDefinition } from '../../../src/main/marytts/features/definition-text'
import { parseCodes } from '../../../src/main/marytts/features/vector'
import { decisionKind, decodeTree, encodeTree } from '../../../src/main/marytts/trees/binary'
import { decisionPaths, dumpTree, labelOf, questionOf } from '../../../src/main/marytts/trees/describe'
import * as trees from '../../../src/main/marytts/trees/tree'
import {
  encodeWagonTree,
  formatWagonTree,
  parseWagonTree,
  unwrapWagonTree
} from '../../../src/main/marytts/trees/wagon'
import { folderWith } from '../../support/folders'
import { formatWagonDescription } from '../../../src/main/marytts/features/wagon-description'
import { lacks, shared } from '../../support/needs'

const bytes = (name: string) => readFileSync(shared('marytts/cart', name))
const decisionClasses = ['BinaryByte', 'BinaryShort', 'BinaryFloat', 'Byte', 'Short']
const leafClasses = {
  integers: 'IntArray',
  float: 'Float',
  scored: 'IntAndFloatArray',
  strings: 'StringAndFloat'
}

function expectNodes(tree: trees.Tree, answers, numbers?: Map<trees.TreeNode, number>) {
  const paths = decisionPaths(tree, numbers)
  const nodes = trees.nodesOf(tree.root)
  expect(nodes).toHaveLength(answers.length)
  nodes.forEach((node, index) => {
    const { allData, ...answer } = answers[index]
    expect({
      toString: labelOf(node, numbers?.get(node)),
      numberOfNodes: trees.countNodes(node),
      numberOfData: trees.countData(node),
      decisionPath: paths.get(node),
      ...(trees.isDecision(node)
        ? {
            type: `${decisionClasses[decisionKind(node, tree.definition)]}DecisionNode`,
            definition: questionOf(node, tree.definition),
            numberOfDaughters: node.daughters.length
          }
        : { type: `${leafClasses[node.kind]}LeafNode` }),
      ...('scores' in node && { floats: node.scores, mostProbableInt: trees.mostProbable(node) })
    }).toEqual(answer)
    if (node.kind === 'float') expect([node.deviation, node.mean]).toEqual(allData.map(Math.fround))
    else if (allData) expect(trees.allData(node)).toEqual(allData)
  })
}

describe.skipIf(lacks('shared'))("MaryTTS's answers", () => {
  const expected = () => JSON.parse(bytes('expected.json').toString())
  const definition = () =>
    parseDefinition(readFileSync(shared('marytts/features/definition.weights.txt'), 'utf8'))
  const wagon = (name: string) => parseWagonTree(bytes(name).toString(), definition(), name)
  const binary = (name: string) => decodeTree(bytes(name), name)

  test('counts, labels and decision paths of every node', () => {
    const built = wagon('tree.wagon.txt')
    expectNodes(built, expected().tree.built.nodesPreorder, trees.numberNodes(built.root))
    expectNodes(built, expected().tree.fromWagonText.nodesPreorder)
    expectNodes(binary('tree.mry'), expected().tree.fromBinary.nodesPreorder.filter(Boolean))
    expectNodes(binary('leaves.mry'), expected()['leaves.mry'].nodesPreorder)
    expectNodes(wagon('regression.wagon.txt'), expected()['regression.wagon.txt'].nodesPreorder)
    expect(Object.fromEntries(binary('leaves.mry').properties)).toEqual(expected()['leaves.mry'].properties)
  })

  test('every written form, byte for byte, also from a tree with absent daughters', () => {
    for (const tree of [wagon('tree.wagon.txt'), binary('tree.mry')]) {
      expect(Buffer.from(encodeTree(tree))).toEqual(bytes('tree.mry'))
      expect(formatWagonTree(tree)).toBe(bytes('tree.wagon.txt').toString())
      expect(dumpTree(tree)).toBe(bytes('tree.dump.txt').toString())
    }
    expect(Buffer.from(encodeWagonTree(wagon('tree.wagon.txt')))).toEqual(bytes('tree.wagon.bin'))
    expect(unwrapWagonTree(bytes('tree.wagon.bin'), 'tree') + '\n').toBe(bytes('tree.wagon.txt').toString())
    const afterProperties = (data: Buffer) => data.subarray(14 + data.readInt16BE(12))
    expect(afterProperties(Buffer.from(encodeTree(binary('leaves.mry'))))).toEqual(
      afterProperties(bytes('leaves.mry'))
    )
  })

  test('where each vector leads', () => {
    const forms = {
      built: wagon('tree.wagon.txt'),
      fromWagonText: wagon('tree.wagon.txt'),
      fromBinary: binary('tree.mry')
    }
    for (const answers of expected().vectors) {
      const vector = parseCodes(definition(), answers.codes)
      if (answers.built.interpret[0] === 10 && vector[5] === 199) {
        // MaryTTS takes the code 199 for -57, and so for less than 2.5.
        expect(trees.findLeaf(forms.built.root, vector)).toMatchObject({ values: [14] })
        continue
      }
      for (const [form, tree] of Object.entries(forms)) {
        const { interpret, ...byMinimum } = answers[form]
        const leaf = trees.findLeaf(tree.root, vector)
        expect(leaf && trees.allData(leaf)).toEqual(interpret)
        const paths = decisionPaths(tree, form === 'built' ? trees.numberNodes(tree.root) : undefined)
        for (const [call, answer] of Object.entries(byMinimum)) {
          const node = trees.findNode(tree.root, vector, Number(/\d+/.exec(call)![0]))
          expect({
            isLeaf: !trees.isDecision(node),
            allData: trees.allData(node),
            decisionPath: paths.get(node)
          }).toEqual(answer)
        }
      }
    }
  })

  test('a regression tree reads back, from our text and from the unbalanced text that MaryTTS writes', () => {
    const tree = wagon('regression.wagon.txt')
    for (const text of [
      formatWagonTree(tree),
      expected().edgeCases['regression tree as MaryTTS writes it']
    ]) {
      expect(parseWagonTree(text, definition(), 'tree').root).toEqual(tree.root)
    }
  })
})

const wide = Array.from({ length: 200 }, (_, code) => `v${code}`)
const definition = new FeatureDefinition([
  { name: 'mark', kind: 'byte', values: ['"', '(', '\\'] },
  { name: 'wide', kind: 'byte', values: wide },
  { name: 'word', kind: 'short', values: ['a', 'b'] },
  { name: 'size', kind: 'continuous', values: [] }
])
const leafOf = (value: number): trees.Leaf => ({ kind: 'integers', values: [value] })

test('any tree survives the binary and Wagon formats', () => {
  const float = fc.float({ noNaN: true })
  const { node } = fc.letrec((tie) => {
    const daughters = (length: number) => fc.array(tie('node'), { minLength: length, maxLength: length })
    const shape = (kind: string, fields) =>
      fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true })
    return {
      node: fc.oneof(
        { maxDepth: 4 },
        shape('float', { mean: float, deviation: float }),
        shape('integers', { values: fc.array(fc.integer(), { minLength: 1 }) }),
        shape('equals', { feature: fc.constant(0), code: fc.nat(2), daughters: daughters(2) }),
        shape('equals', { feature: fc.constant(1), code: fc.nat(199), daughters: daughters(2) }),
        shape('below', { feature: fc.nat(3), threshold: float, daughters: daughters(2) }),
        shape('switch', { feature: fc.constant(2), daughters: daughters(2) })
      )
    }
  })
  fc.assert(
    fc.property(node, (root) => {
      const tree = { definition, root: root as trees.TreeNode }
      expect(decodeTree(encodeTree(tree), 'tree').root).toEqual(root)
      expect(parseWagonTree(formatWagonTree(tree), definition, 'tree').root).toEqual(root)
    })
  )
})

test('a byte decision follows codes above 127', () => {
  const root: trees.Decision = { kind: 'switch', feature: 1, daughters: wide.map((_, code) => leafOf(code)) }
  expect(trees.findLeaf(root, [0, 199, 0, 0])).toEqual(leafOf(199))
})

test('a tree that loops or has no end is refused', () => {
  const root: trees.Decision = { kind: 'equals', feature: 0, code: 0, daughters: [leafOf(1), null] }
  const looped = Buffer.from(encodeTree({ definition, root }))
  looped.writeInt32BE(-1, looped.length - 20)
  expect(() => decodeTree(looped, 'looped.mry')).toThrow(/looped\.mry.*do not form a tree/)
  expect(() => parseWagonTree('((word is a)\n'.repeat(50_000), definition, 'deep.txt')).toThrow(
    'decisions deep'
  )
})

test.skipIf(lacks('wagon'))('Wagon accepts our description, and we read the tree that it grows', () => {
  const features = new FeatureDefinition([{ name: 'mark', kind: 'byte', values: ['a', '"', 'c'] }])
  const rows = Array.from({ length: 60 }, (_, row) => (row % 2 ? `${5 + row / 600} c` : `${1 + row / 600} a`))
  const description = formatWagonDescription(features).replace('(occurid cluster)', '(length float)')
  const folder = folderWith({ 'all.desc': description, data: rows.join('\n') + '\n' })
  execFileSync('wagon', ['-desc', 'all.desc', '-data', 'data', '-stop', '20', '-o', 'tree'], {
    cwd: folder,
    stdio: 'ignore'
  })
  const { root } = parseWagonTree(readFileSync(join(folder, 'tree'), 'utf8'), features, 'tree')
  expect(trees.findLeaf(root, [0])).toMatchObject({ mean: expect.closeTo(1.05, 1) })
  expect(trees.findLeaf(root, [2])).toMatchObject({ mean: expect.closeTo(5.05, 1) })
})
