import { dirname, join } from 'node:path'
import { UserError } from '../../../common/failure'
import { BinaryReader, readBytes } from '../../marytts/binary'
import { decodeEstTrack, isEstTrack } from '../../marytts/est-track'
import { hasMaryHeader, type MaryFileType, readHeader } from '../../marytts/header'
import { type Excerpt, Timeline } from '../../marytts/timeline/reader'
import type { Datagram } from '../../marytts/timeline/writer'
import { decodeUnitFile, isEdgeUnit } from '../../marytts/units/unit-file'
import { voiceFiles } from '../layout'
import type { Describer, Description, InspectedFile, InspectOptions } from './describer'

const longestName = 255

export function maryFileType({ path, start }: InspectedFile): MaryFileType | undefined {
  return hasMaryHeader(start) ? readHeader(new BinaryReader(start, path)) : undefined
}

export const describeVoiceFile: Describer = (file, options) => {
  const type = maryFileType(file)
  if (type === 'timeline')
    return Timeline.using(file.path, (timeline) => describeTimeline(timeline, file.path, options))
  if (type === 'units' || type === 'listener units') return { type, ...describeUnits(file.path, options) }
  return type && { type, note: 'Only the header of this kind of MaryTTS file is read.' }
}

function lookUp(
  timeline: Timeline,
  path: string,
  { at, span, count = 1, rate, unit }: InspectOptions
): Excerpt | undefined {
  if (at !== undefined)
    return span === undefined ? timeline.byCount(at, count, rate) : timeline.bySpan(at, span, rate)
  if (unit === undefined) return undefined
  const unitFile = join(dirname(path), voiceFiles.units)
  const { units, rateHz } = decodeUnitFile(readBytes(unitFile), unitFile)
  if (unit < units.length) return timeline.byUnit(units[unit], rateHz)
  throw new UserError(
    'no-such-unit',
    `"${unitFile}" has no unit ${unit}. Give a number below ${units.length}.`
  )
}

function describeTimeline(timeline: Timeline, path: string, options: InspectOptions): Description {
  const duration = timeline.totalDuration()
  const summary = {
    type: 'timeline',
    processingHeader: timeline.processingHeader,
    rate: timeline.rateHz,
    datagrams: timeline.datagramCount,
    duration,
    seconds: Number((duration / timeline.rateHz).toFixed(3)),
    indexEntries: timeline.indexLength,
    indexInterval: timeline.indexInterval
  }
  const excerpt = lookUp(timeline, path, options)
  if (excerpt) return { ...summary, offset: excerpt.offset, found: excerpt.datagrams.map(describeDatagram) }
  timeline.verify()
  if (!options.full) return summary
  const index = Array.from({ length: timeline.indexLength }, (_, number) => timeline.indexEntry(number))
  return { ...summary, index, content: Array.from(timeline.datagrams(), describeDatagram) }
}

/** A payload that is not a sample for each tick of its duration may be a name, as in a basename timeline. */
function describeDatagram({ duration, payload }: Datagram): object {
  const text =
    payload.length > longestName || payload.length === 2 * duration ? '' : Buffer.from(payload).toString()
  return { duration, bytes: payload.length, ...(/^[^\p{Cc}\uFFFD]+$/u.test(text) && { text }) }
}

function describeUnits(path: string, { full }: InspectOptions): object {
  const { rateHz, units } = decodeUnitFile(readBytes(path), path)
  const spoken = units.filter((unit) => !isEdgeUnit(unit))
  return {
    rate: rateHz,
    units: units.length,
    edgeUnits: units.length - spoken.length,
    seconds: Number((spoken.reduce((sum, { duration }) => sum + duration, 0) / rateHz).toFixed(3)),
    content: full ? units : undefined
  }
}

export const describeTrack: Describer = ({ path, start, startText, text }, { full }) => {
  if (!isEstTrack(Buffer.from(startText))) return undefined
  // A track that is known only once it is decoded has been saved as UTF-16.
  const { timesS, channels } = decodeEstTrack(isEstTrack(start) ? readBytes(path) : Buffer.from(text()), path)
  const rounded = (value: number): number => Number(value.toFixed(6))
  const frameAt = (timeS: number, frame: number): number[] =>
    [timeS, ...channels.map((values) => values[frame])].map(rounded)
  return {
    type: channels.length === 0 ? 'pitchmarks' : 'EST track',
    frames: timesS.length,
    channels: channels.length,
    seconds: rounded(timesS.at(-1) ?? 0),
    content: full ? Array.from(timesS, frameAt) : undefined
  }
}
