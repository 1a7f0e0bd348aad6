import type { AudioSettings } from '../../common/contracts/conversion'
import { ceilingDbtp } from '../../common/contracts/peak-ceiling'
import { median } from '../../common/statistics'
import type { Clip } from './clip'
import { fromDb, toDb } from './decibels'
import { blockPowers, gatedLoudness, type Peaks, peaksOf } from './loudness'

/** What is known of a clip before its gain. */
export interface ClipMeasures extends Peaks {
  rateHz: number
  frames: number
  startFrame: number
  /** Null for digital silence. */
  loudnessLufs: number | null
  /** Null where no speech was found, and the noise also where no pause shows it. */
  noiseDbfs: number | null
  speechDbfs: number | null
}

export type Levelling = Pick<AudioSettings, 'level' | 'loudnessLufs' | 'peakDbfs'>

/** Without speech, anything quieter than this is the sound of an empty room. */
const emptyRoomLufs = -50
/** Rounding, and other meters' interpolation, must not carry a peak over the ceiling. */
const safetyDb = 0.03

/** The standard's absolute gate depends on the gain, so loudness is taken as it will be at `targetLufs`. */
export function measureClip({ signal, startFrame, speech, levels }: Clip, targetLufs: number): ClipMeasures {
  const powers = blockPowers(signal)
  let loudnessLufs = gatedLoudness(powers, 120) - 120
  for (let round = 0; round < 2 && Number.isFinite(loudnessLufs); round++) {
    const gainDb = targetLufs - loudnessLufs
    loudnessLufs = gatedLoudness(powers, gainDb) - gainDb
  }
  return {
    rateHz: signal.rateHz,
    frames: signal.frames,
    startFrame,
    ...peaksOf(signal),
    loudnessLufs: Number.isFinite(loudnessLufs) ? loudnessLufs : null,
    noiseDbfs: (speech && levels?.noiseDbfs) ?? null,
    speechDbfs: (speech && levels?.speechDbfs) ?? null
  }
}

export function isSilent({ speechDbfs, loudnessLufs }: ClipMeasures): boolean {
  return loudnessLufs === null || (speechDbfs === null && loudnessLufs < emptyRoomLufs)
}

/** Whether one clip's gain depends on the other clips. */
export function needsAllClips({ level, peakDbfs }: Levelling): boolean {
  return level === 'session' || peakDbfs !== null
}

/** The gain of each clip, in dB. Clips of the same `session` share one when levelling by session. */
export function gainsDb(
  clips: { measures: ClipMeasures; session: number }[],
  levelling: Levelling
): number[] {
  const groupOf = (index: number): number => (levelling.level === 'session' ? clips[index].session : index)
  const groups = new Map<number, ClipMeasures[]>()
  clips.forEach(({ measures }, index) => {
    if (!groups.get(groupOf(index))?.push(measures)) groups.set(groupOf(index), [measures])
  })
  const groupGains = new Map([...groups].map(([group, members]) => [group, groupGainDb(members, levelling)]))
  const gains = clips.map((_, index) => groupGains.get(groupOf(index))!)
  const peak = highest(clips.map(({ measures }, index) => measures.samplePeak * fromDb(gains[index])))
  const { peakDbfs } = levelling
  if (peakDbfs === null || clips.every(({ measures }) => isSilent(measures))) return gains
  return gains.map((gain) => gain + peakDbfs - toDb(peak))
}

function groupGainDb(members: ClipMeasures[], { level, loudnessLufs, peakDbfs }: Levelling): number {
  const levels = members.filter((measures) => !isSilent(measures)).map((measures) => measures.loudnessLufs!)
  if (level === 'off' || levels.length === 0) {
    // Filters and resampling overshoot, and floats can pass full scale.
    const peak = highest(members.map(({ samplePeak }) => samplePeak))
    return peak > 1 && peakDbfs === null ? -toDb(peak) - safetyDb : 0
  }
  const wantedDb = loudnessLufs - median(levels)
  // The further gain will set the peak, so sessions can be made quite equal.
  if (level === 'session' && peakDbfs !== null) return wantedDb
  return Math.min(wantedDb, ceilingDbtp - safetyDb - toDb(highest(members.map(({ truePeak }) => truePeak))))
}

function highest(values: number[]): number {
  return values.reduce((top, value) => Math.max(top, value), 0)
}
