import { readFileSync } from 'node:fs'
import { sumBy } from '../../../common/statistics'
import type { BuildStep, StepReport } from '../../../common/contracts/voice'
import { wavHeaderBytes } from '../../audio/wav/write'
import { decodeEstTrack, markPosition } from '../../marytts/est-track'
import type { FeatureDefinition } from '../../marytts/features/definition'
import { edgeVector } from '../../marytts/features/vector'
import { decodePcm16 } from '../../marytts/samples'
import { Timeline } from '../../marytts/timeline/reader'
import {
  type MarkedAudio,
  writeBasenameTimeline,
  writeWaveformTimeline
} from '../../marytts/timeline/voice-timelines'
import { encodeTree } from '../../marytts/trees/binary'
import { encodeUnitFeatures, type UnitFeatures } from '../../marytts/units/feature-file'
import { encodeUnitFile, isEdgeUnit, type Unit, unitsOfUtterance } from '../../marytts/units/unit-file'
import { cacheKey, fileStamp } from '../../runtime/cache-key'
import type { Job } from '../../runtime/job'
import type { OutputFolder } from '../../runtime/output/folder'
import type { Making } from '../../runtime/output/ledger'
import { Acoustics, pitchAt } from '../acoustics'
import type { Annotation } from '../annotation'
import { utteranceFile, voiceFiles } from '../layout'
import { Inventory } from '../speak/inventory'
import { trainPreselectionTree } from './preselection-tree'
import { stepProgress } from './progress'

export interface Parts {
  rateHz: number
  /** With its weights. */
  definition: FeatureDefinition
  treeProperties: Map<string, string>
  /** Each has its audio, pitchmarks, labels and features in the output. */
  utterances: { name: string; annotation: Annotation }[]
}

export interface Assembly {
  steps: StepReport[]
  seconds: number
  units: number
  diphones: number
}

/** Makes the files that speak. */
export function assembleVoice(output: OutputFolder, parts: Parts, job: Job): Assembly {
  const { rateHz, definition, utterances } = parts
  const stamps = (...folders: Parameters<typeof utteranceFile>[0][]): string[] =>
    utterances.flatMap(({ name }) =>
      folders.map((folder) => name + fileStamp(output.pathOf(utteranceFile(folder, name))))
    )
  const audioKey = cacheKey(rateHz, stamps('wav', 'pm'))
  const unitsKey = cacheKey(audioKey, stamps('phonelab', 'phonefeatures'), definition.features)
  const { takes, units, features } = layOut(output, parts)

  const run = (
    step: BuildStep,
    files: string[],
    key: string,
    write: (making: Making) => void
  ): StepReport => {
    if (output.reuse(files, key)) return { step, done: 0, kept: files.length }
    job.progress(stepProgress(step))
    write({ key })
    return { step, done: files.length, kept: 0 }
  }
  function* audio(): Generator<MarkedAudio> {
    for (const [done, { name, marks }] of takes.entries()) {
      job.throwIfCancelled()
      job.progress(stepProgress('timelines', done, takes.length))
      const wav = readFileSync(output.pathOf(utteranceFile('wav', name)))
      yield { marks, samples: decodePcm16(wav.subarray(wavHeaderBytes), 'little') }
    }
  }
  const steps = [
    run('timelines', [voiceFiles.waveforms, voiceFiles.basenames], audioKey, (making) => {
      output.writeWith(voiceFiles.waveforms, (file) => writeWaveformTimeline(file, rateHz, audio()), making)
      output.writeWith(voiceFiles.basenames, (file) => writeBasenameTimeline(file, rateHz, takes), making)
    }),
    run('units', [voiceFiles.units, voiceFiles.features, voiceFiles.acoustics], unitsKey, (making) => {
      const acoustics = Timeline.using(output.pathOf(voiceFiles.waveforms), (timeline) =>
        Acoustics.measure(timeline, units, job)
      )
      output.write(voiceFiles.units, encodeUnitFile({ rateHz, units }), making)
      output.write(voiceFiles.features, encodeUnitFeatures(features), making)
      output.write(voiceFiles.acoustics, acoustics.encode(), making)
    }),
    run('tree', [voiceFiles.tree], cacheKey(unitsKey, [...parts.treeProperties]), (making) => {
      const acoustics = Acoustics.decode(units, readFileSync(output.pathOf(voiceFiles.acoustics)))!
      const spoken = [...units.keys()].filter((unit) => !isEdgeUnit(units[unit]))
      const root = trainPreselectionTree(
        features,
        spoken,
        (unit) => soundOf(acoustics, unit, units[unit].duration / rateHz),
        job
      )
      output.write(
        voiceFiles.tree,
        encodeTree({ definition, root, properties: parts.treeProperties }),
        making
      )
    })
  ]
  const seconds = sumBy(takes, ({ duration }) => duration) / rateHz
  return { steps, seconds, units: units.length, diphones: new Inventory(units, features).diphoneCount }
}

interface Layout {
  takes: { name: string; marks: Int32Array; duration: number }[]
  units: Unit[]
  features: UnitFeatures
}

/** Puts the utterances one after another on the timeline. */
function layOut(output: OutputFolder, { rateHz, definition, utterances }: Parts): Layout {
  const layout: Layout = { takes: [], units: [], features: { definition, vectors: [] } }
  const [opening, closing] = [edgeVector(definition, 'start'), edgeVector(definition, 'end')]
  let start = 0
  for (const { name, annotation } of utterances) {
    const file = output.pathOf(utteranceFile('pm', name))
    const { timesS } = decodeEstTrack(readFileSync(file), file)
    const marks = Int32Array.from(timesS, (timeS) => markPosition(timeS, rateHz))
    const ends = annotation.unitLabels.segments.map(({ endS }) => endS)
    const duration = marks.at(-1) ?? 0
    layout.takes.push({ name, marks, duration })
    layout.units.push(...unitsOfUtterance(ends, timesS, rateHz, start))
    layout.features.vectors.push(opening, ...annotation.vectors, closing)
    start += duration
  }
  return layout
}

/** Doubling a unit's length counts as much as this many decibels of spectrum. */
const durationWeight = 5

function soundOf(acoustics: Acoustics, unit: number, seconds: number): Float32Array {
  const spectrum = (half: number): Float32Array =>
    acoustics.values.subarray(acoustics.bodyOf(half), acoustics.bodyOf(half) + pitchAt)
  return Float32Array.of(
    ...spectrum(2 * unit),
    ...spectrum(2 * unit + 1),
    durationWeight * Math.log2(seconds + 0.02)
  )
}
