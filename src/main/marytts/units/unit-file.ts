import { BinaryReader, BinaryWriter } from '../binary'
import { markPosition } from '../est-track'
import { readHeader, writeHeader } from '../header'

/** A stretch of the waveform timeline, in samples. */
export interface Unit {
  start: number
  duration: number
}

export interface UnitFile {
  rateHz: number
  units: Unit[]
}

const edgeDuration = -1

/** An edge unit stands before and after each utterance, and has no sound. */
export function isEdgeUnit({ duration }: Unit): boolean {
  return duration === edgeDuration
}

export function encodeUnitFile({ rateHz, units }: UnitFile): Uint8Array {
  const writer = writeHeader(new BinaryWriter(), 'units').i32(units.length).i32(rateHz)
  for (const { start, duration } of units) writer.i64(start).i32(duration)
  return writer.toBytes()
}

export function decodeUnitFile(bytes: Uint8Array, name: string): UnitFile {
  const reader = new BinaryReader(bytes, name)
  readHeader(reader, 'units', 'listener units')
  const length = reader.count('units', 12)
  const rateHz = reader.i32()
  const units = Array.from({ length }, () => ({ start: reader.i64(), duration: reader.i32() }))
  if (rateHz <= 0) reader.fail(`its sample rate is ${rateHz}`)
  if (units.some(({ start, duration }) => start < 0 || duration < edgeDuration)) {
    reader.fail('a unit has a negative time')
  }
  return { rateHz, units }
}

/**
 * An utterance's units between two edge units, given where it starts on the timeline. Each label's end moves to
 * the nearest pitchmark: time 0 counts as one, and a tie goes to the later.
 */
export function unitsOfUtterance(
  labelEndsS: number[],
  marksS: Float32Array,
  rateHz: number,
  start: number
): Unit[] {
  const units: Unit[] = [{ start, duration: edgeDuration }]
  let [next, markS, position] = [0, 0, 0]
  for (const endS of labelEndsS) {
    while (next < marksS.length && marksS[next] - endS <= endS - markS) markS = marksS[next++]
    const end = markPosition(markS, rateHz)
    units.push({ start: start + position, duration: end - position })
    position = end
  }
  return [...units, { start: start + position, duration: edgeDuration }]
}
