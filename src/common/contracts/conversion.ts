import { z } from 'zod'

/** The range of each number, for the schema, the command line and the forms alike. */
export const audioLimits = {
  rateHz: { min: 4000, max: 192_000 },
  cutoffHz: { min: 0, max: 96_000 },
  transitionHz: { min: 2, max: 20_000 },
  taps: { min: 3, max: 131_073 },
  trimSeconds: { min: 0, max: 10 },
  loudnessLufs: { min: -60, max: -5 },
  peakDbfs: { min: -60, max: 0 }
} as const

export const channelChoices = ['auto', 'left', 'right', 'mix'] as const
export const levelModes = ['file', 'session', 'off'] as const
const containers = ['wav', 'flac'] as const

export function within({ min, max }: { min: number; max: number }): z.ZodNumber {
  return z.number().min(min).max(max)
}

const taps = within(audioLimits.taps).refine((length) => length % 2 === 1, 'A kernel length is odd')

/** Null stands for "none", or for "the input's". */
export const AudioSettings = z.object({
  rateHz: within(audioLimits.rateHz).int().nullable(),
  bits: z.literal([16, 24]),
  container: z.enum(containers),
  channel: z.enum(channelChoices),
  /** A cutoff of 0 turns its filter off. */
  highpassHz: within(audioLimits.cutoffHz),
  highpassTransitionHz: within(audioLimits.transitionHz),
  /** A kernel length takes the place of the transition width. */
  highpassTaps: taps.nullable(),
  lowpassHz: within(audioLimits.cutoffHz),
  /** Null is a hundredth of the input's rate. */
  lowpassTransitionHz: within(audioLimits.transitionHz).nullable(),
  lowpassTaps: taps.nullable(),
  /** The silence kept at each end. */
  trimSeconds: within(audioLimits.trimSeconds).nullable(),
  level: z.enum(levelModes),
  loudnessLufs: within(audioLimits.loudnessLufs),
  peakDbfs: within(audioLimits.peakDbfs).nullable()
})
export type AudioSettings = z.infer<typeof AudioSettings>
export type ChannelChoice = AudioSettings['channel']

export const defaultAudio: AudioSettings = {
  rateHz: null,
  bits: 16,
  container: 'wav',
  channel: 'auto',
  highpassHz: 50,
  highpassTransitionHz: 40,
  highpassTaps: null,
  lowpassHz: 0,
  lowpassTransitionHz: null,
  lowpassTaps: null,
  trimSeconds: 0.15,
  level: 'file',
  loudnessLufs: -23,
  peakDbfs: null
}

/** `defaults`, with those of `changes` that are given. */
export function withChanges(defaults: AudioSettings, changes: Partial<AudioSettings> = {}): AudioSettings {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined)
  return { ...defaults, ...Object.fromEntries(given) }
}

/** A highest peak sets the level of all files, whatever loudness they were first brought to. */
export function usesLoudness({ level, peakDbfs }: AudioSettings): boolean {
  return level !== 'off' && peakDbfs === null
}

export interface ConversionResult {
  folder: string
  converted: number
  /** Those of the converted files that were already up to date. */
  unchanged: number
  seconds: number
  /** Earlier takes, which were left out on purpose. */
  skipped: { file: string; reason: string }[]
  failed: { file: string; reason: string }[]
  warnings: string[]
  /** Those of the warnings that say that the output is not what was asked for. */
  cautions: string[]
}

/** One side of a preview. */
export interface Sound {
  wav: Uint8Array
  /** The highest amplitude in each of some hundreds of equal slices. */
  peaks: number[]
  /** The length of `wav`, which holds only the start of a long recording. */
  heardSeconds: number
  seconds: number
  rateHz: number
  /** Null for silence. */
  loudnessLufs: number | null
  truePeakDbtp: number | null
}

export interface Preview {
  before: Sound
  after: Sound
  /** Where `after` starts on the time line of `before`. It is negative where silence was added. */
  offsetSeconds: number
  warnings: string[]
}
