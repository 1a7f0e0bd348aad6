import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { BinaryWriter } from '../../../src/main/marytts/binary'
import { decodeEstTrack, markPosition } from '../../../src/main/marytts/est-track'
import { parseDefinition } from '../../../src/main/marytts/features/definition-text'
import { parseTargetFile } from '../../../src/main/marytts/features/target-file'
import { edgeVector, formatCodes } from '../../../src/main/marytts/features/vector'
import { withWeights } from '../../../src/main/marytts/features/weights'
import { writeHeader } from '../../../src/main/marytts/header'
import { parseLab } from '../../../src/main/marytts/labels/xwaves'
import { decodePcm16 } from '../../../src/main/marytts/samples'
import { type Excerpt, Timeline } from '../../../src/main/marytts/timeline/reader'
import {
  readBasenames,
  writeBasenameTimeline,
  writeWaveformTimeline
} from '../../../src/main/marytts/timeline/voice-timelines'
import { writeTimeline } from '../../../src/main/marytts/timeline/writer'
import { decodeUnitFeatures, encodeUnitFeatures } from '../../../src/main/marytts/units/feature-file'
import {
  decodeUnitFile,
  encodeUnitFile,
  isEdgeUnit,
  unitsOfUtterance
} from '../../../src/main/marytts/units/unit-file'
import { temporaryFolder } from '../../support/folders'
import { lacks, shared } from '../../support/needs'

const path = (name: string) => shared('marytts/timeline', name)
const bytes = (name: string) => readFileSync(path(name))
const scratch = () => join(temporaryFolder(), 'timeline.mry')

function summary({ datagrams, offset }: Excerpt) {
  const joined = Buffer.concat(datagrams.map(({ payload }) => payload))
  return {
    durations: datagrams.map(({ duration }) => duration),
    bytes: joined.length,
    crc32: crc32(joined),
    returnOffset: offset
  }
}

function expectAnswer(ask: () => unknown, answer) {
  if (answer.throws) expect(ask).toThrow('outside the timeline')
  else expect(ask()).toEqual(answer)
}

describe.skipIf(lacks('shared'))("MaryTTS's answers", () => {
  const expected = () => JSON.parse(bytes('expected.json').toString())

  test.each(['timeline_waveforms.mry', 'timeline_basenames.mry', 'timeline_odd.mry'])(
    'look-ups in %s',
    (name) => {
      const answers = expected()[name]
      Timeline.using(path(name), (timeline) => {
        timeline.verify()
        expect(timeline).toMatchObject({
          processingHeader: answers.procHeader,
          rateHz: answers.sampleRate,
          datagramCount: answers.numDatagrams,
          dataOffset: answers.datagramsBytePos,
          indexOffset: answers.timeIdxBytePos,
          indexInterval: answers.index.idxInterval,
          indexLength: answers.index.numIdx
        })
        expect(timeline.totalDuration()).toBe(answers.totalDuration)
        expect(summary({ datagrams: [...timeline.datagrams()], offset: 0 })).toMatchObject(
          answers.allDatagrams
        )
        const field = ({ offset, time }) => ({ bytePtr: offset, timePtr: time })
        answers.index.fields.forEach((answer, number) =>
          expect(field(timeline.indexEntry(number))).toEqual(answer)
        )
        for (const { time, result } of answers.getIdxFieldBefore)
          expectAnswer(() => field(timeline.indexEntryBefore(time)), result)
        // MaryTTS inverts the ratio of the rates, so its answers for one rate are the right ones for this other.
        const inverted = (rateHz = timeline.rateHz) => timeline.rateHz ** 2 / rateHz
        for (const { time, reqSampleRate, result } of answers.getDatagram) {
          const describe = ({ duration, payload }) => ({
            duration,
            length: payload.length,
            crc32: crc32(payload)
          })
          expectAnswer(() => describe(timeline.datagramAt(time, inverted(reqSampleRate))), result)
        }
        for (const { time, span, reqSampleRate, result } of answers.getDatagramsBySpan) {
          expectAnswer(() => summary(timeline.bySpan(time, span, inverted(reqSampleRate))), result)
        }
        for (const { time, number, reqSampleRate, result } of answers.getDatagramsByNumber) {
          expectAnswer(() => summary(timeline.byCount(time, number, inverted(reqSampleRate))), result)
        }
        for (const { time, reqSampleRate, scaleTime, unScaleTime } of answers.scale ?? []) {
          expect(timeline.toTimelineRate(time, reqSampleRate)).toBe(unScaleTime)
          expect(timeline.fromTimelineRate(time, reqSampleRate)).toBe(scaleTime)
        }
      })
    }
  )

  test('units and their features', () => {
    const { rateHz, units } = decodeUnitFile(bytes('phoneUnits.mry'), 'units')
    expect([rateHz, units.length]).toEqual([16000, expected()['phoneUnits.mry'].numUnits])
    Timeline.using(path('timeline_waveforms.mry'), (timeline) => {
      for (const { index, startTime, duration, isEdge, datagrams } of expected()['phoneUnits.mry'].units) {
        expect([units[index], isEdgeUnit(units[index])]).toEqual([{ start: startTime, duration }, isEdge])
        expectAnswer(() => summary(timeline.byUnit(units[index])), datagrams)
      }
    })
    const { definition, vectors } = decodeUnitFeatures(bytes('phoneFeatures.mry'), 'features')
    const answers = expected()['phoneFeatures.mry']
    expect(definition.features.map(({ name }) => name)).toEqual(answers.names)
    expect(definition.features.map(({ weight }) => weight)).toEqual(answers.weights.map(Math.fround))
    expect(vectors.map((vector) => formatCodes(definition, vector))).toEqual(
      answers.vectors.map(({ codes }) => codes)
    )
  })

  test('the reference inputs give the reference bytes', () => {
    let start = 0
    const utterances = ['arctic_a0123', 'arctic_a0123_head'].map((name) => {
      const { timesS } = decodeEstTrack(bytes(`voice/pm/${name}.pm`), name)
      const marks = Array.from(timesS, (timeS) => markPosition(timeS, 16000))
      const wav = bytes(`voice/wav/${name}.wav`)
      const ends = parseLab(bytes(`voice/phonelab/${name}.lab`).toString()).segments.map(({ endS }) => endS)
      const units = unitsOfUtterance(ends, timesS, 16000, start)
      start += marks.at(-1)!
      const targets = parseTargetFile(bytes(`voice/phonefeatures/${name}.pfeats`).toString(), name)
      return {
        name,
        marks,
        units,
        targets,
        duration: marks.at(-1)!,
        samples: decodePcm16(wav.subarray(wav.indexOf('data') + 8), 'little')
      }
    })
    const file = scratch()
    writeWaveformTimeline(file, 16000, utterances)
    expect(readFileSync(file).equals(bytes('timeline_waveforms.mry'))).toBe(true)
    writeBasenameTimeline(file, 16000, utterances)
    expect(readFileSync(file)).toEqual(bytes('timeline_basenames.mry'))
    const units = utterances.flatMap((utterance) => utterance.units)
    expect(Buffer.from(encodeUnitFile({ rateHz: 16000, units }))).toEqual(bytes('phoneUnits.mry'))
    const definition = withWeights(utterances[0].targets.definition)
    expect(definition.equals(parseDefinition(bytes('phoneUnitFeatureDefinition.txt').toString()))).toBe(true)
    const vectors = utterances.flatMap(({ targets }) => [
      edgeVector(definition, 'start'),
      ...targets.vectors,
      edgeVector(definition, 'end')
    ])
    expect(Buffer.from(encodeUnitFeatures({ definition, vectors })).equals(bytes('phoneFeatures.mry'))).toBe(
      true
    )

    const odd = expected()['timeline_odd.mry']
    const datagrams = odd.allDatagrams.durations.map((duration, at) => ({
      duration,
      payload: Buffer.from(odd.payloadsAsUtf8[at])
    }))
    writeTimeline(file, { rateHz: 16000, indexIntervalS: 0.01, processingHeader: odd.procHeader }, datagrams)
    expect(readFileSync(file)).toEqual(bytes('timeline_odd.mry'))
  })

  test('a single datagram is read without an index, and written with one', () => {
    const utterances = Timeline.using(path('timeline_single.mry'), (timeline) => {
      expect([timeline.indexLength, timeline.totalDuration(), timeline.datagramAt(5).duration]).toEqual([
        0, 37679, 37679
      ])
      return readBasenames(timeline)
    })
    const file = scratch()
    writeBasenameTimeline(file, 16000, utterances)
    expect(Timeline.using(file, (timeline) => timeline.indexEntry(0))).toEqual({ offset: 43, time: 0 })
  })
})

test('every time finds its datagram, through an index that never falls', () => {
  const file = scratch()
  const datagram = fc.record(
    { duration: fc.nat(40), payload: fc.uint8Array({ maxLength: 9 }) },
    { noNullPrototype: true }
  )
  fc.assert(
    fc.property(fc.array(datagram), fc.integer({ min: 1, max: 60 }), (datagrams, interval) => {
      writeTimeline(file, { rateHz: 100, indexIntervalS: interval / 100 }, datagrams)
      Timeline.using(file, (timeline) => {
        timeline.verify()
        let start = 0
        for (const written of datagrams) {
          const last = written.duration - 1
          if (last >= 0)
            expect(timeline.byCount(start + last, 1)).toEqual({ datagrams: [written], offset: last })
          start += written.duration
        }
        expect(timeline.totalDuration()).toBe(start)
        expect(() => timeline.datagramAt(start)).toThrow('outside the timeline')
      })
    })
  )
})

test('a falling index is refused', () => {
  const file = scratch()
  writeTimeline(
    file,
    { rateHz: 10, indexIntervalS: 1 },
    Array(5).fill({ duration: 10, payload: Buffer.alloc(0) })
  )
  const data = readFileSync(file)
  const entries = data.length - 16 - 4 * 16
  data.copy(data, entries + 32, entries, entries + 16)
  writeFileSync(file, data)
  expect(() => Timeline.using(file, (timeline) => timeline.verify())).toThrow('its index falls')
})

test.skipIf(process.platform === 'win32')('a timeline is read beyond 4 GiB', () => {
  const file = scratch()
  const hole = 2 ** 31 - 1
  const offsets = [0, 1, 2].map((number) => 42 + number * (12 + hole))
  const descriptor = openSync(file, 'w')
  const put = (offset: number, writer: BinaryWriter) =>
    writeSync(descriptor, writer.toBytes(), 0, writer.length, offset)
  put(
    0,
    writeHeader(new BinaryWriter(), 'timeline')
      .utf('')
      .i32(100)
      .i64(3)
      .i64(42)
      .i64(offsets[2] + 15)
  )
  for (const offset of offsets.slice(0, 2)) put(offset, new BinaryWriter().i64(10).i32(hole))
  put(
    offsets[2],
    new BinaryWriter()
      .i64(10)
      .i32(3)
      .bytes([7, 8, 9])
      .i32(2)
      .i32(10)
      .i64(42)
      .i64(0)
      .i64(offsets[1])
      .i64(10)
      .bytes(new Uint8Array(16))
  )
  closeSync(descriptor)
  Timeline.using(file, (timeline) => {
    timeline.verify()
    expect([...timeline.datagramAt(25).payload]).toEqual([7, 8, 9])
    expect(timeline.totalDuration()).toBe(30)
  })
})
