import { readFileSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { BinaryReader, BinaryWriter } from '../../../src/main/marytts/binary'
import { FeatureDefinition } from '../../../src/main/marytts/features/definition'
import { readDefinition, writeDefinition } from '../../../src/main/marytts/features/definition-binary'
import { formatDefinition, parseDefinition } from '../../../src/main/marytts/features/definition-text'
import { formatTargetFile, parseTargetFile } from '../../../src/main/marytts/features/target-file'
import * as vector from '../../../src/main/marytts/features/vector'
import { formatWeightsFile } from '../../../src/main/marytts/features/weights'
import { floatHex, formatFloat, parseFloatText } from '../../../src/main/marytts/float-text'
import { formatProperties, parseProperties } from '../../../src/main/marytts/properties'
import { formatWagonDescription } from '../../../src/main/marytts/features/wagon-description'
import { lacks, shared } from '../../support/needs'

const bytes = (name: string) => readFileSync(shared('marytts/features', name))
const text = (name: string) => bytes(name).toString()
const encode = (definition: FeatureDefinition) =>
  Buffer.from(writeDefinition(new BinaryWriter(), definition).toBytes())
const decode = (data: Uint8Array) => readDefinition(new BinaryReader(data, 'definition'))
const sections = (byte: string, continuous = '') =>
  `ByteValuedFeatureProcessors\n${byte}\nShortValuedFeatureProcessors\nContinuousFeatureProcessors\n${continuous}`

describe.skipIf(lacks('shared'))("MaryTTS's answers", () => {
  const expected = () => JSON.parse(text('expected.json'))
  const weighted = () => parseDefinition(text('definition.weights.txt'))
  const plain = () => parseDefinition(text('writeTo.plain.txt'))

  test('features and their weights, to the bit', () => {
    const { features } = weighted()
    expect(features.map(({ name }) => name).join(' ')).toBe(expected().getFeatureNames)
    for (const { index, kind, numValues, weightBits, weightFunction } of expected().features) {
      expect(features[index].kind).toBe(kind)
      expect(floatHex(features[index].weight!).padStart(8, '0')).toBe(weightBits)
      expect(features[index].values.length).toBe(numValues.throws ? 0 : numValues)
      expect(features[index].weightFunction).toBe(weightFunction.throws ? undefined : weightFunction)
    }
  })

  test('every written form, byte for byte', () => {
    expect(formatDefinition(weighted())).toBe(text('writeTo.weights.txt'))
    expect(formatDefinition(weighted(), { weights: false })).toBe(text('writeTo.plain.txt'))
    expect(encode(weighted())).toEqual(bytes('definition.weights.bin'))
    expect(encode(plain())).toEqual(bytes('definition.plain.bin'))
    expect(formatWagonDescription(plain())).toBe(text('all.desc'))
    expect(formatWagonDescription(plain(), ['wide', 'pos', 'energy'])).toBe(text('all.ignore.desc'))
  })

  test('the weights file, below its comment', () => {
    const body = (file: string) => file.replace(/^#.*\n/gm, '')
    expect(body(formatWeightsFile(plain()))).toBe(body(text('generateFeatureWeightsFile.txt')))
  })

  test('vectors in all three forms, and their diff', () => {
    const definition = weighted()
    const reader = new BinaryReader(bytes('vectors.bin'), 'vectors.bin')
    const vectors = expected().vectors.map((answer) => {
      const read = vector.readVector(reader, definition)
      expect(vector.formatCodes(definition, read)).toBe(answer.toString)
      expect(vector.formatNames(definition, read)).toBe(answer.toFeatureString)
      expect(vector.parseCodes(definition, answer.toString)).toEqual(read)
      expect(vector.parseNames(definition, answer.toFeatureString)).toEqual(read)
      expect(vector.isEdgeVector(definition, read)).toBe(answer.isEdgeVector)
      const writer = new BinaryWriter()
      vector.writeVector(writer, definition, read)
      expect(Buffer.from(writer.toBytes()).toString('hex')).toBe(answer.hex)
      return read
    })
    expect([vector.edgeVector(definition, 'start'), vector.edgeVector(definition, 'end')]).toEqual(
      vectors.slice(4)
    )
    expect(vectors.map((a) => vectors.map((b) => vector.countEqualFeatures(definition, a, b)))).toEqual(
      expected().diffMatrix
    )
  })

  test('comparisons', () => {
    for (const edit of expected().comparisonsOfPlainWithEditedCopies) {
      const edited = parseDefinition(text('writeTo.plain.txt').replace(edit.replace, edit.with))
      expect(plain().differenceFrom(edited)).toBe(edit.featureEqualsAnalyse)
      expect(plain().hasSameFeatures(edited)).toBe(edit.featureEquals)
    }
    expect({
      'weights.equals(weights from binary)': weighted().equals(decode(bytes('definition.weights.bin'))),
      'plain.equals(plain from binary)': plain().equals(decode(bytes('definition.plain.bin'))),
      'weights.equals(plain)': weighted().equals(plain()),
      'weights.featureEquals(plain)': weighted().hasSameFeatures(plain()),
      'weights.equals(reparsed writeTo.weights.txt)': weighted().equals(
        parseDefinition(text('writeTo.weights.txt'))
      )
    }).toSatisfy((answers) =>
      Object.entries(answers).every(([key, value]) => expected().edgeCases[key] === value)
    )
  })

  test('look-ups at the edges', () => {
    const definition = weighted()
    expect([definition.codeOf('wide', 'v199'), definition.codeOf('word_id', 'v299')]).toEqual([199, 299])
    expect([definition.valueAt(5, 199), definition.valueAt(5, -57)]).toEqual(['v199', 'v199'])
    expect(() => definition.valueAt(5, 200)).toThrow('no value with the code 200')
    expect(() => definition.codeOf('phone', 'zz')).toThrow('no value "zz"')
    expect(() => definition.indexOf('nope')).toThrow('no feature "nope"')
    expect(() => definition.feature(11)).toThrow('no feature number 11')
    expect(vector.parseCodes(definition, '2 0 1 1 0 199 17 1 0 0 0')[5]).toBe(199)
    expect(() => vector.parseCodes(definition, '99 0 1 1 0 1 17 1 0 0 0')).toThrow('code 99')
    expect(() => vector.parseCodes(definition, '2 0')).toThrow('2 values for 11 features')
  })

  test('real target feature files', () => {
    for (const [name, answer] of Object.entries<Record<string, number>>(expected().realFiles)) {
      const { definition, vectors } = parseTargetFile(text(name), name)
      expect([definition.ofKind('byte').length, vectors.length]).toEqual([answer.numByte, answer.numVectors])
      expect([encode(definition).length, crc32(encode(definition))]).toEqual([
        answer.binaryDefinitionBytes,
        answer.binaryDefinitionCrc32
      ])
      expect(vector.countEqualFeatures(definition, vectors[1], vectors[2])).toBe(
        answer['diff(vector 1, vector 2)']
      )
      expect(formatTargetFile({ definition, vectors }).trimEnd()).toBe(text(name).trimEnd())
    }
  })

  test('floats as text', () => {
    for (const answer of expected().floatText) {
      expect(formatFloat(Buffer.from(answer.bits, 'hex').readFloatBE())).toBe(answer.text)
    }
  })
})

describe('text definitions', () => {
  test('allow comments, blank lines, a missing weighting function, a byte order mark and any line ends', () => {
    const clean = parseDefinition(sections('1 | a 0 x\n1 | b 0 y', '1 linear | c\n1 linear | d\n'))
    const loose =
      '\uFEFF' +
      sections('1 | a 0 x\n# note\n\n1\t|  b 0 y ', '1 | c float\n\n1 linear | d\n').replaceAll('\n', '\r\n')
    expect(parseDefinition(loose).equals(clean)).toBe(true)
    expect(parseDefinition(sections('a 0\n# note\nb 0')).features).toHaveLength(2)
  })

  test('keep to the limits', () => {
    const wide = (length: number) => sections(`wide ${Array.from({ length }, (_, code) => code).join(' ')}`)
    expect(parseDefinition(wide(255)).feature(0).values).toHaveLength(255)
    expect(() => parseDefinition(wide(256), 'wide.txt')).toThrow(/wide\.txt.*256 values/)
    expect(() => parseDefinition(sections('-1 | a 0'))).toThrow('Line 2 has a negative weight')
    expect(() => parseDefinition('ByteValuedFeatureProcessors\na 0')).toThrow(
      'ShortValuedFeatureProcessors is missing'
    )
    expect(parseDefinition(sections('0 | a 0')).feature(0).weight).toBeNaN()
  })

  test('read similarity matrices', () => {
    const { similarity } = parseDefinition(
      sections('1 | a x y z', 'FeatureSimilarity\na x y z\nx\ny 1\nz 2 3\n')
    ).feature('a')
    expect(similarity?.flat()).toEqual([0, 1, 2, 1, 0, 3, 2, 3, 0])
  })
})

test('any float survives being text', () => {
  fc.assert(
    fc.property(fc.float(), (value) => Object.is(parseFloatText(formatFloat(value)), value)),
    { numRuns: 2000 }
  )
})

test("any text survives Java's UTF and properties", () => {
  const anyText = fc.string({ unit: 'binary' })
  fc.assert(
    fc.property(anyText, anyText, (key, value) => {
      expect(new BinaryReader(new BinaryWriter().utf(key).toBytes(), 'text').utf()).toBe(key)
      expect([...parseProperties(formatProperties(new Map([[key, value]])))]).toEqual([[key, value]])
    })
  )
})
