import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { formatDescription, inspect, rewrite } from '../../../src/main/voice/inspect/inspect'
import { BinaryWriter } from '../../../src/main/marytts/binary'
import { encodeEstTrack } from '../../../src/main/marytts/est-track'
import { writeDefinition } from '../../../src/main/marytts/features/definition-binary'
import { parseDefinition } from '../../../src/main/marytts/features/definition-text'
import { formatTargetFile } from '../../../src/main/marytts/features/target-file'
import { formatWagonDescription } from '../../../src/main/marytts/features/wagon-description'
import { writeTimeline } from '../../../src/main/marytts/timeline/writer'
import { encodeTree } from '../../../src/main/marytts/trees/binary'
import type { Tree } from '../../../src/main/marytts/trees/tree'
import { encodeWagonTree, formatWagonTree } from '../../../src/main/marytts/trees/wagon'
import { encodeUnitFeatures } from '../../../src/main/marytts/units/feature-file'
import { encodeUnitFile } from '../../../src/main/marytts/units/unit-file'
import { encodeWav } from '../../../src/main/audio/wav/write'
import { bluethroat, bluethroatJson } from '../../support/cli'
import { folderWith, temporaryFile, temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'

const definitionText = `ByteValuedFeatureProcessors
3 | phone 0 a b
ShortValuedFeatureProcessors
1 | word 0 yes no
ContinuousFeatureProcessors
4 linear | length float
FeatureSimilarity
phone a b
a
b 0.5
`
const definition = parseDefinition(definitionText)
const vectors = [
  [1, 2, 0.25],
  [2, 0, 1.5]
]
const tree: Tree = {
  definition,
  root: {
    kind: 'switch',
    feature: 0,
    daughters: [
      { kind: 'integers', values: [4, 5] },
      {
        kind: 'below',
        feature: 2,
        threshold: 0.5,
        daughters: [
          { kind: 'integers', values: [6] },
          { kind: 'integers', values: [7] }
        ]
      },
      {
        kind: 'equals',
        feature: 1,
        code: 1,
        daughters: [
          { kind: 'float', mean: 2, deviation: 1 },
          { kind: 'integers', values: [8] }
        ]
      }
    ]
  }
}
const pitchmarks = { timesS: Float32Array.of(0.01, 0.02, 0.035), channels: [] }

function timelineBytes() {
  const path = join(temporaryFolder(), 'timeline.mry')
  const datagrams = ['one', 'two', 'three'].map((name) => ({ duration: 150, payload: Buffer.from(name) }))
  writeTimeline(path, { rateHz: 100, indexIntervalS: 1 }, datagrams)
  return readFileSync(path)
}

const samples: Record<string, [content: () => string | Uint8Array, expected: object]> = {
  timeline: [timelineBytes, { rate: 100, datagrams: 3, duration: 450, indexEntries: 3 }],
  units: [
    () =>
      encodeUnitFile({
        rateHz: 100,
        units: [
          { start: 0, duration: -1 },
          { start: 0, duration: 50 }
        ]
      }),
    { units: 2, edgeUnits: 1, seconds: 0.5 }
  ],
  'unit features': [() => encodeUnitFeatures({ definition, vectors }), { vectors: 2, hasWeights: true }],
  'target features': [() => formatTargetFile({ definition, vectors }), { vectors: 2, hasWeights: false }],
  'feature definition': [() => definitionText, { features: ['phone', 'word', 'length'] }],
  'binary feature definition': [
    () => writeDefinition(new BinaryWriter(), definition).toBytes(),
    { shortFeatures: 1 }
  ],
  'Wagon description': [() => formatWagonDescription(definition), { continuousFeatures: 1 }],
  tree: [() => encodeTree(tree), { nodes: 8, decisions: 3, data: 6 }],
  'Wagon tree': [() => formatWagonTree(tree), { nodes: 8, decisions: 3, data: 6 }],
  'Wagon tree in binary': [() => encodeWagonTree(tree), { type: 'Wagon tree', nodes: 8 }],
  pitchmarks: [() => encodeEstTrack(pitchmarks), { frames: 3, seconds: 0.035 }],
  'pitchmarks in binary': [() => encodeEstTrack(pitchmarks, 'big'), { type: 'pitchmarks', frames: 3 }]
}

describe.each(Object.entries(samples))('%s', (type, [content, expected]) => {
  test('is known by its content', async () => {
    expect(await inspect(temporaryFile('file', content()))).toMatchObject({ type, ...expected })
  })

  test('gives a result or a clear error under fuzz', async () => {
    const [path, features] = [temporaryFile('file', ''), temporaryFile('features', definitionText)]
    await fuzz(
      content(),
      async (bytes) => {
        writeFileSync(path, bytes)
        formatDescription(await inspect(path, { full: true }))
        await inspect(path, { features, at: 160, span: 200, vector: 'a no 0.25' })
      },
      100
    )
  })
})

test.each(['timeline', 'units', 'unit features', 'tree', 'Wagon tree', 'pitchmarks in binary'])(
  'a truncated %s file is refused by name',
  async (type) => {
    const bytes = Buffer.from(samples[type][0]())
    for (const share of [0.2, 0.5, 0.8, 0.9]) {
      await expect(
        inspect(temporaryFile('cut.bin', bytes.subarray(0, share * bytes.length)))
      ).rejects.toThrow('cut.bin')
    }
  }
)

test.each(['feature definition', 'Wagon tree', 'pitchmarks'])(
  'a %s saved by a Windows editor reads the same',
  async (type) => {
    const text = Buffer.from(samples[type][0]()).toString()
    const resaved = Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')
    const [clean, windows] = await Promise.all(
      [text, resaved].map((content) => inspect(temporaryFile('file', content), { full: true }))
    )
    expect(windows).toEqual(clean)
  }
)

test('a timeline is looked up at another rate', async () => {
  expect(
    await inspect(temporaryFile('t.mry', timelineBytes()), { at: 80, count: 2, rate: 50 })
  ).toMatchObject({
    offset: 5,
    found: [
      { duration: 75, text: 'two' },
      { duration: 75, text: 'three' }
    ]
  })
})

test('a timeline is looked up by unit, and vectors are compared', async () => {
  const units = encodeUnitFile({ rateHz: 100, units: [{ start: 310, duration: 20 }] })
  const timeline = join(folderWith({ 't.mry': timelineBytes(), 'phoneUnits.mry': units }), 't.mry')
  expect(await inspect(timeline, { unit: 0 })).toMatchObject({ offset: 10, found: [{ text: 'three' }] })
  await expect(inspect(timeline, { unit: 1 })).rejects.toThrow('has no unit 1')
  const targets = temporaryFile('a.pfeats', formatTargetFile({ definition, vectors }))
  expect(await inspect(targets, { vector: 'a yes 0' })).toMatchObject({ equalFeatures: [1, 0] })
})

test('a Wagon tree is followed and rewritten with its definition, and definitions are compared', async () => {
  const [wagon, features] = [
    temporaryFile('tree.txt', formatWagonTree(tree)),
    temporaryFile('features.txt', definitionText)
  ]
  expect(await inspect(wagon, { features, vector: 'a no 0.25' })).toMatchObject({
    path: 'phone==a - length<0.5 - id2(int[1])',
    leaf: { values: [6] }
  })
  expect(rewrite(wagon, 'tree', { features })).toEqual(encodeTree(tree))
  expect(() => rewrite(wagon, 'tree', {})).toThrow('--features')
  const other = temporaryFile('other.txt', definitionText.replace('yes', 'aye'))
  expect(await inspect(features, { features: other })).toMatchObject({
    sameFeatures: false,
    difference: expect.stringContaining('yes versus aye')
  })
})

test('the command line describes audio, and names a file that it does not know', () => {
  const wav = temporaryFile(
    'a.wav',
    encodeWav({ rateHz: 8000, channels: [new Float32Array(90), new Float32Array(90)] })
  )
  expect(bluethroatJson('inspect', wav)).toMatchObject({ channels: 2, rate: 8000, frames: 90 })
  const { status, stderr } = bluethroat([
    'inspect',
    temporaryFile('picture.png', Buffer.from('89504e470d0a1a0a0000000d', 'hex'))
  ])
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/picture\.png.*neither audio nor a MaryTTS file/)
  ])
})
