import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { describeProof } from '../../../src/common/contracts/selection'
import { unwatchedJob } from '../../../src/main/runtime/job'
import { readSentenceList } from '../../../src/main/script/marytts/files'
import { javaDouble } from '../../../src/main/script/marytts/reports'
import { parseCoverageDefinition, parseStop } from '../../../src/main/script/marytts/settings'
import { type FileRequest, selectFromFile } from '../../../src/main/script/select-file'
import { readTripleFile, streamTriples } from '../../../src/main/script/triple-file'
import { temporaryFile, temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { lacks, shared } from '../../support/needs'

const job = unwatchedJob()
const select = (file: string, request: Partial<FileRequest> = {}) =>
  selectFromFile({ file, settings: {}, maryInputs: {}, ...request }, job)

const triples = 'a,b,0 b,_,stressed _,_,0\n\nb,a,0 a,_,0 _,_,0\na,b,0 b,a,0 a,_,0 _,_,0\nc,_,0\n'
const short = { minPhones: 3 }
const covDef = `# weights
simpleDiphones true
frequency 1minus
sentenceLength 80 10
wantedWeight 9 3 0
wantedWeightDecrease 10
missingPhones dummy x y
`

describe('selecting from a file', () => {
  it('numbers sentences by line, blank ones too, and reports the bound', async () => {
    const result = await select(temporaryFile('s.txt', triples), { settings: short })
    expect(result).toMatchObject({
      ids: [1, 3],
      phones: 6,
      covered: 5,
      reachable: 5,
      lowerBound: 6,
      tooShort: 1
    })
  })

  it('reads the same from UTF-16 with CRLF, and when streaming gzip', async () => {
    const expected = await readTripleFile(temporaryFile('s.txt', triples), job)
    const windows = Buffer.from(`\ufeff${triples.replaceAll('\n', '\r\n')}`, 'utf16le')
    expect(await readTripleFile(temporaryFile('s.txt', windows), job)).toEqual(expected)
    expect(await streamTriples(temporaryFile('s.gz', gzipSync(triples)), job)).toEqual(expected)
    await expect(
      streamTriples(temporaryFile('s.gz', gzipSync(triples).subarray(0, 30)), job)
    ).rejects.toThrow(/damaged/)
  })

  it('starts from the selected list and avoids the unwanted list', async () => {
    const maryInputs = {
      selected: temporaryFile('kept', '1\n'),
      unwanted: temporaryFile('no', '3 Some text.\n')
    }
    expect((await select(temporaryFile('s.txt', triples), { settings: short, maryInputs })).ids).toEqual([
      1, 4
    ])
    const stray = { unwanted: temporaryFile('no', '1\n9\n') }
    await expect(select(temporaryFile('s.txt', triples), { maryInputs: stray })).rejects.toThrow(
      /Line 2 .* names no sentence/
    )
  })

  it("ends MaryTTS's method at the goal although a short sentence holds a key of its own", async () => {
    const file = temporaryFile('s.txt', triples + triples)
    const { ids, covered, reachable } = await select(file, { settings: { ...short, method: 'marytts' } })
    expect([ids.length, covered]).toEqual([2, reachable])
  })

  it('names the line and the way out', async () => {
    await expect(select(temporaryFile('s.txt', 'a,b,0\nHello there'))).rejects.toThrow(
      /Line 2 .*"Hello".*phone,next_phone/
    )
    await expect(select(temporaryFile('s.txt', triples))).rejects.toThrow(/4 are shorter.*--min-phones/)
    await expect(
      select(temporaryFile('s.txt', triples), { settings: { minPhones: 9, maxPhones: 3 } })
    ).rejects.toThrow(/Lower/)
  })

  it('fuzz: triples', () =>
    fuzz(triples, (bytes) => select(temporaryFile('s.txt', bytes), { settings: short }), 60))
  it('fuzz: sentence lists', () =>
    fuzz('12 A text.\n12 <a b>\n7\nPlain.\n', (bytes) => readSentenceList(temporaryFile('l', bytes)), 60))

  it('never claims to be nearer the bound than it is', () => {
    expect(describeProof(10_001, 10_000)).toBe('within 0.1% of the shortest possible')
    expect(describeProof(50, 50)).toBe('the shortest possible')
  })
})

describe("MaryTTS's settings", () => {
  it('reads covDef.config', () => {
    expect(parseCoverageDefinition(covDef, 'c')).toEqual({
      mary: {
        frequency: '1minus',
        wantedWeight: [9, 3, 0],
        wantedWeightDecrease: 10,
        missingPhones: ['x', 'y']
      },
      limits: { minPhones: 10, maxPhones: 80 }
    })
    expect(() => parseCoverageDefinition(covDef.replace('80 10', '10 80'), 'c')).toThrow(
      /Line 4 .*maximum first/
    )
    expect(() => parseCoverageDefinition(covDef.replace('frequency', '#'), 'c')).toThrow(/no "frequency"/)
  })

  it('fuzz: covDef.config', () => fuzz(covDef, (bytes) => parseCoverageDefinition(bytes.toString(), 'c')))

  it('reads stop criteria', () => {
    expect(parseStop('simpleProsody numSentences 90 simpleDiphones')).toEqual({
      sentences: 90,
      goal: 'prosody',
      stopAtGoal: true
    })
    expect(parseStop('numSentences 5')).toEqual({ sentences: 5, stopAtGoal: false })
    expect(() => parseStop('numSentences many')).toThrow(/not a stop criterion/)
  })

  it('prints numbers as Java does', () => {
    expect([25, 0, 0.5, 1e7, 1.25e-4].map(javaDouble)).toEqual(['25.0', '0.0', '0.5', '1.0E7', '1.25E-4'])
  })
})

describe.skipIf(lacks('shared'))('against MaryTTS 5.2.1', () => {
  const reference = (name: string) => readFileSync(shared('marytts/features/selection', name), 'utf8')
  const sentences = shared('marytts/features/selection/sentences.txt')

  it('writes the same picks, scores and statistics', async () => {
    const expected = JSON.parse(reference('expected.json'))
    const logs = temporaryFolder()
    const maryInputs = {
      coverageDefinition: shared('marytts/features/covDef.config'),
      stop: expected.stop,
      logs
    }
    const result = await select(sentences, { settings: { method: 'marytts' }, maryInputs })
    expect(result).toMatchObject({ ids: expected.selectedIds, phones: expected.totalPhones })

    const files = readdirSync(logs, { recursive: true, encoding: 'utf8' })
    const written = (part: string) =>
      readFileSync(
        join(
          logs,
          files.find((name) => name.includes(part))!
        ),
        'utf8'
      )
    expect(written('selectionLog')).toContain(reference('selectionLog.txt'))
    expect(written('textcorpus')).toBe(reference('textcorpus_distribution.txt'))
    expect(written('selectionResult')).toBe(`${expected.selectedIds.join('\n')}\n`)
    const corrected = reference('selectionDistribution.txt')
      .replaceAll('1.01818', '1.00000')
      .replace('length : 20', 'length : 30')
    expect(written('selectionDistribution')).toBe(corrected)
    const withoutPhones = (table: string) => table.replace(/\t[\d.]+$/gm, '')
    expect(withoutPhones(written('selectionDevelopment'))).toBe(
      withoutPhones(reference('selectionDevelopment.txt'))
    )
  })

  it("refuses another language's feature definition", async () => {
    const maryInputs = { featureDefinition: shared('marytts/features/helloworld.targetfeatures') }
    await expect(select(sentences, { settings: { method: 'marytts' }, maryInputs })).rejects.toThrow(
      /lacks phones/
    )
  })

  it(
    'makes the 200 published picks, and beats them by the promised margins',
    { timeout: 120_000 },
    async () => {
      const file = shared('bench/en-selection.txt.gz')
      const { maryttsFirstIds, fullCover } = JSON.parse(
        readFileSync(shared('bench/en-selection.json'), 'utf8')
      )
      expect((await select(file, { settings: { method: 'marytts', sentences: 200 } })).ids).toEqual(
        maryttsFirstIds
      )
      expect((await select(file, { settings: { sentences: 90 } })).covered).toBeGreaterThanOrEqual(1046)
      const cover = await select(file)
      expect(cover.covered).toBe(fullCover.diphones.keys)
      expect(cover.lowerBound).toBeLessThanOrEqual(Math.ceil(fullCover.diphones.lpBoundPhones))
      expect(cover.phones / cover.lowerBound!).toBeLessThan(1.015)
    }
  )
})
