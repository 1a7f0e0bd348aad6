import { type Flag, flagInfo, type Severity } from './flags'
import type { PromptId, ScriptId, SessionId, SpeakerId, TakeId } from './ids'
import type { SpokenForm } from './spoken-form'

export interface Speaker {
  id: SpeakerId
  name: string
}

/** One sitting of one speaker. */
export interface Session {
  id: SessionId
  speaker: SpeakerId
  /** Milliseconds since 1970, like every time here. */
  startedAt: number
  device: string
}

/** A stretch of a take, in whole frames. The end is exclusive. */
export interface FrameSpan {
  startFrame: number
  endFrame: number
}

export function shifted<Span extends FrameSpan>(span: Span, frames: number): Span {
  return { ...span, startFrame: span.startFrame + frames, endFrame: span.endFrame + frames }
}

/** What the checks measured. A figure is null where there was nothing to measure. */
export interface Measures {
  peakDbfs: number | null
  loudnessLufs: number | null
  noiseDbfs: number | null
  /** The level of the speech above the noise. */
  snrDb: number | null
  /** The median over the voiced frames. */
  pitchHz: number | null
  /** Phones a second, not counting pauses. */
  pace: number | null
}

/** Why a flag was set on this take. */
export interface Finding {
  flag: Flag
  /** The evidence as a phrase, such as "14 dB between the voice and the noise". */
  detail: string
  /** Where it can be heard, when it has a place. */
  spans?: FrameSpan[]
  /** Without it, that of its flag. */
  severity?: Severity
  /** Found while recording, so that no later check can find it again. */
  byRecorder?: boolean
  /** For a misread: the text as a recogniser heard it in the doubtful places, if it hears this speaker well. */
  heard?: string
}

/** The flags of those findings that make a take unfit. */
export function faultsAmong(findings: readonly Finding[]): Flag[] {
  return findings
    .filter(({ flag, severity }) => (severity ? severity === 'fault' : flagInfo[flag].fault))
    .map(({ flag }) => flag)
}

/**
 * Whether a take's kept audio says its text. It is `not-judged` where the check is off, or cannot be trusted for
 * this speaker, language or noise. A take whose misread the user has dismissed is `right`.
 */
export type WordsState = 'unchecked' | 'right' | 'wrong' | 'not-judged'

/** What the checks make of a take's audio before all of it has arrived. */
export type Forecast = Pick<Take, 'flags' | 'faults' | 'findings' | 'measures'>

/** Where a take lies in the longer recording that it was cut from. */
export interface Excerpt {
  /** The recording's file name. */
  name: string
  /** SHA-256 of that file. */
  checksum: string
  startFrame: number
}

export interface Take {
  id: TakeId
  prompt: PromptId
  promptName: string
  script: ScriptId
  /** Whether its prompt is marked unwanted. */
  unwanted: boolean
  speaker: SpeakerId
  speakerName: string
  session: SessionId
  /** Counts from 1 for each prompt and speaker. */
  number: number
  /** Relative to the project. `takePath` gives the place on disk. */
  file: string
  /** SHA-256 of that file. Null until it has been checked. */
  checksum: string | null
  /** The text that it was read from. */
  text: string
  spokenForm: SpokenForm
  /** Its text is a recogniser's, and nobody has confirmed it. */
  draft: boolean
  excerpt: Excerpt | null
  recordedAt: number
  rateHz: number
  channels: number
  frames: number
  /** Spoken by a synthesiser, not by a person. */
  synthetic: boolean
  /** The part to keep, which is all that the checks judge. Null leaves trimming to the export. */
  trim: FrameSpan | null
  /** Whether the checks made the trim, to leave out a false start or talk. */
  repaired: boolean
  /** Where the checks heard speech. */
  speech: FrameSpan | null
  note: string
  trashed: boolean
  /** The one take of its prompt and speaker that is exported. */
  best: boolean
  /** Whether it is the best because the user chose it. */
  chosen: boolean
  /** Worst first, without the dismissed ones. */
  flags: Flag[]
  /** Those of `flags` that make it unfit. The rest are warnings. */
  faults: Flag[]
  dismissed: Flag[]
  words: WordsState
  /** What a recogniser heard in the kept audio. */
  heard: string | null
  /** The evidence for flags and dismissed flags alike. */
  findings: Finding[]
  /** Null until it has been checked. */
  measures: Measures | null
}

/** The text that a misread take seems to say, which the user may accept as its own. */
export function heardText(take: Take | undefined): string | undefined {
  const heard = take?.flags.includes('misread') && take.findings.find(({ flag }) => flag === 'misread')?.heard
  return heard && heard !== take?.text ? heard : undefined
}

/** The part of a take that the checks judge. */
export function judgedSpan({ trim, frames }: Pick<Take, 'trim' | 'frames'>): FrameSpan {
  return trim ?? { startFrame: 0, endFrame: frames }
}

/** A longer recording is no sentence, and is refused by the import. */
export const longestImportSeconds = 600
