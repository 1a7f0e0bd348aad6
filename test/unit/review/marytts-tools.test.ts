import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { findMismatch, matchFeatures } from '../../../src/main/marytts/labels/match-features'
import { deletePauses } from '../../../src/main/marytts/labels/pauses'
import { computeUnitLabels } from '../../../src/main/marytts/labels/unit-labels'
import { formatLab, type LabFile, parseLab } from '../../../src/main/marytts/labels/xwaves'
import { fuzz } from '../../support/fuzz'
import { lacks, shared } from '../../support/needs'

describe.skipIf(lacks('shared'))("MaryTTS's answers", () => {
  const expected = () => JSON.parse(readFileSync(shared('marytts/timeline/labels-expected.json'), 'utf8'))

  test('LabelPauseDeleter', () => {
    for (const { input, thresholdMs, output } of expected().LabelPauseDeleter) {
      expect(formatLab(deletePauses(parseLab(input), thresholdMs))).toBe(output)
    }
  })

  test('PhoneUnitLabelComputer, which here keeps the label that has the duration', () => {
    for (const { input, output } of expected().PhoneUnitLabelComputer) {
      const compute = () => formatLab(computeUnitLabels(parseLab(input)))
      if (output.throws) expect(compute).toThrow(expect.objectContaining({ code: 'bad-labels' }))
      else expect(compute()).toBe(output.replace('0.200000 2 b', '0.200000 2 a'))
    }
  })

  test('PhoneLabelFeatureAligner', () => {
    for (const answer of expected().PhoneLabelFeatureAligner) {
      const [file, phones] = [parseLab(answer.input), answer.featurePhones.split(' ')]
      const { labels, mismatch } = matchFeatures(file, phones)
      expect(findMismatch(file, phones)?.message ?? null).toBe(answer.problemBefore)
      expect(formatLab(labels)).toBe(answer.output)
      expect(mismatch?.message ?? null).toBe(answer.problemAfter)
      expect(mismatch === undefined).toBe(answer.aligned)
    }
  })
})

const labFiles = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 300 }), fc.constantFrom('_', '_', 'a', '@U', 'tʃ')), {
    minLength: 1
  })
  .map((parts): LabFile => {
    let endMs = 0
    return {
      header: [],
      segments: parts.map(([ms, label]) => ({ endS: (endMs += ms) / 1000, index: 125, label }))
    }
  })
const spokenIn = ({ segments }: LabFile) =>
  segments.map(({ label }) => label).filter((label) => label !== '_')

test('deleting pauses keeps every phone and the length, and leaves no short inner pause', () => {
  fc.assert(
    fc.property(labFiles, (file) => {
      const { segments } = deletePauses(file, 100.5)
      expect(spokenIn({ header: [], segments })).toEqual(spokenIn(file))
      expect(segments.at(-1)!.endS).toBe(file.segments.at(-1)!.endS)
      segments.slice(1, -1).forEach(({ label, endS }, at) => {
        expect(endS - segments[at].endS).toBeGreaterThan(label === '_' ? 0.1 : 0)
      })
    })
  )
})

test('labels that differ from the features only in their pauses are always repaired', () => {
  fc.assert(
    fc.property(labFiles, fc.array(fc.boolean()), (file, pauses) => {
      const spoken = spokenIn(file)
      fc.pre(spoken.length > 0)
      const phones = [...spoken.flatMap((phone, at) => (pauses[at] ? ['_', phone] : [phone])), '_']
      const { labels, mismatch } = matchFeatures(computeUnitLabels(file), phones)
      expect(mismatch).toBeUndefined()
      expect(parseLab(formatLab(labels)).segments.map(({ label }) => label)).toEqual(phones)
    })
  )
})

test('a file with tabs, CRLF and blank lines at its end reads like a clean one', () => {
  expect(parseLab('#\r\n\t0.1\t125\t_\r\n 0.25  125 a \r\n\r\n')).toEqual(
    parseLab('#\n0.1 125 _\n0.25 125 a\n')
  )
})

test('a bad line is named', () => {
  expect(() => parseLab('#\n0.1 125 _\n0,2 125 a\n', '"x.lab"')).toThrow('Line 3 of "x.lab"')
})

test('fuzz', () =>
  fuzz('separator ;\n#\n0.1 125 pau\n0.2 125 h\n0.25 125 ssil\n0.4 125 i\n0.9 125 pau\n', (bytes) =>
    matchFeatures(computeUnitLabels(deletePauses(parseLab(bytes.toString()))), ['_', 'h', 'i', '_'])
  ))
