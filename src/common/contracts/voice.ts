import { formatCount } from '../format'
import type { TextSpan } from './labels'
import type { TakeId } from './ids'

export const maxSpokenCharacters = 5000

/** Two phones in a row, by name. */
export type Diphone = [phone: string, next: string]

export const buildSteps = ['labels', 'pitchmarks', 'features', 'timelines', 'units', 'tree'] as const
export type BuildStep = (typeof buildSteps)[number]

export const buildStepNames: Record<BuildStep, string> = {
  labels: 'Labels',
  pitchmarks: 'Audio and pitchmarks',
  features: 'Features',
  timelines: 'Timelines',
  units: 'Units',
  tree: 'Preselection tree'
}

/** How many takes, or files for the last three steps, had to be done, and how many were still good. */
export interface StepReport {
  step: BuildStep
  done: number
  kept: number
}

export interface LeftOut {
  take: TakeId
  prompt: string
  speaker: string
  /** The cause and the way out. */
  reason: string
  /** Whether something went wrong, as opposed to the take being unsuitable. */
  failed: boolean
}

export interface VoiceSummary {
  speaker: string
  language: string
  rateHz: number
  builtAt: number
  takes: number
  seconds: number
  units: number
  diphones: number
  /** Built from a synthesiser's takes, not a person's. */
  synthetic: boolean
  steps: StepReport[]
  leftOut: LeftOut[]
}

export interface BuiltVoice extends VoiceSummary {
  folder: string
  /** About files of the earlier build that were kept. */
  warnings: string[]
}

export interface VoiceStatus {
  /** The best takes that the speaker has now. */
  takes: number
  seconds: number
  voice: VoiceSummary | null
  /** Whether takes or pronunciations have changed since the voice was built. */
  isStale: boolean
}

export interface SpokenWord extends TextSpan {
  text: string
}

/** Times in a `Speech` are frames of its audio. */
export interface SpokenPhone {
  phone: string
  /** The phone that stood in, where the voice has none of its own. */
  standIn?: string
  /** An index into `words`, or -1 for a pause. */
  word: number
  startFrame: number
  endFrame: number
}

/** Audio that was taken in one piece from one take. */
export interface Stretch {
  /** The take's name in the voice, which is its prompt's. */
  source: string
  sourceStartS: number
  sourceEndS: number
  startFrame: number
  endFrame: number
  /** The first and last index into `phones`. A join in the middle of a phone puts it in two stretches. */
  firstPhone: number
  lastPhone: number
  /** How it meets the stretch before it. */
  join?: { isMidPhone: boolean; cost: number; isRough: boolean }
}

/** A place where more recording would help. */
export interface Gap {
  /** `missing`: no take has the diphone. `rough`: some do, but none fits well here. */
  kind: 'missing' | 'rough'
  diphone: Diphone
  /** The index in `phones` of the diphone's first phone. */
  phone: number
}

export interface Speech {
  rateHz: number
  frames: number
  words: SpokenWord[]
  phones: SpokenPhone[]
  stretches: Stretch[]
  gaps: Gap[]
  /** Parts of the text that have no pronunciation, and were passed over. */
  unspoken: string[]
}

export interface HtsSpeaker {
  speaker: string
  /** Its name in file names, as long as every other speaker's. */
  name: string
  role: 'train' | 'adapt'
  utterances: number
  seconds: number
  lowHz: number
  highHz: number
}

export interface HtsReport {
  folder: string
  dataSet: string
  trainSpkr: string
  adaptSpkr: string
  spkrMask: string
  f0Ranges: string
  speakers: HtsSpeaker[]
  leftOut: LeftOut[]
  warnings: string[]
}

/** Kinds of headerless mono audio. `auto` is 16-bit, in whichever byte order gives the smoother signal. */
export const rawEncodings = ['auto', 'little', 'big', 'mulaw', 'marytts-mulaw'] as const
export type RawEncoding = (typeof rawEncodings)[number]

/** "40 made, 2 unchanged". */
export function describeStep({ done, kept }: StepReport): string {
  if (done === 0) return 'unchanged'
  return kept === 0
    ? `${formatCount(done)} made`
    : `${formatCount(done)} made, ${formatCount(kept)} unchanged`
}

/** What went wrong in writing a folder. A take that was left out on purpose is not among it. */
export function troublesOf({ leftOut, warnings }: { leftOut: LeftOut[]; warnings: string[] }): string[] {
  const failed = leftOut.filter((take) => take.failed)
  return [...failed.map(({ prompt, reason }) => `${prompt}: ${reason}`), ...warnings]
}
