import { z } from 'zod'
import type { PromptId, ScriptId, SpeakerId } from './ids'
import type { Take } from './takes'

/** `auto` keeps one channel where the other is dead or the same, and both where they differ. */
export const ChannelChoice = z.enum(['auto', 'left', 'right', 'mix', 'both'])
export type ChannelChoice = z.infer<typeof ChannelChoice>

/** `auto` is the least depth that holds the input exactly. */
export const DepthChoice = z.literal(['auto', 16, 24, 32])
export type DepthChoice = z.infer<typeof DepthChoice>

export const RecordMode = z.enum(['manual', 'hands-free', 'timed'])
export type RecordMode = z.infer<typeof RecordMode>

export const BoothAction = z.enum([
  'record',
  'previous',
  'next',
  'play',
  'again',
  'unwanted',
  'abandon',
  'correct',
  'dismiss',
  'note',
  'larger',
  'smaller',
  'keys',
  'accept',
  'earlierTake',
  'laterTake',
  'best'
])
export type BoothAction = z.infer<typeof BoothAction>

/** A device's id changes with the browser and the port, so its label is kept too. */
const Device = z.object({ id: z.string().max(500), label: z.string().max(500) })
export type Device = z.infer<typeof Device>

export const promptSizeRange = { min: 20, max: 120, step: 4 }

/** A value that is missing or out of range falls back to its default. */
export const BoothSettings = z.object({
  mode: RecordMode.catch('manual'),
  input: Device.nullable().catch(null),
  output: Device.nullable().catch(null),
  /** Null is the rate that the system delivers. */
  rateHz: z.int().min(8000).max(384_000).nullable().catch(null),
  channel: ChannelChoice.catch('auto'),
  depth: DepthChoice.catch('auto'),
  preRollMs: z.int().min(0).max(3000).catch(500),
  postRollMs: z.int().min(0).max(3000).catch(500),
  /** Scales the silence that ends a hands-free take. */
  patience: z.number().min(0.5).max(3).catch(1),
  timePerLetterMs: z.int().min(10).max(1000).catch(70),
  timeAddedMs: z.int().min(0).max(60_000).catch(2000),
  pauseBetweenMs: z.int().min(0).max(60_000).catch(2000),
  speakPrompt: z.boolean().catch(false),
  pauseAfterPromptMs: z.int().min(0).max(60_000).catch(0),
  startBeep: z.boolean().catch(false),
  stopBeep: z.boolean().catch(false),
  playBack: z.boolean().catch(false),
  moveOn: z.boolean().catch(false),
  promptSizePx: z.int().min(promptSizeRange.min).max(promptSizeRange.max).catch(36),
  showTranscription: z.boolean().catch(true),
  showProgress: z.boolean().catch(true),
  redAlert: z.boolean().catch(false),
  /** The user's own keys, by action. An action that is not here has its default keys. */
  keys: z.partialRecord(BoothAction, z.array(z.string().max(60)).max(8)).catch({})
})
export type BoothSettings = z.infer<typeof BoothSettings>

/** Where the booth is in the making of a take. */
export const Phase = z.enum([
  'idle',
  'cue',
  'listening',
  'recording',
  'finishing',
  'saving',
  'checking',
  'playing'
])
export type Phase = z.infer<typeof Phase>

/** What the speaker window shows. */
export const SpeakerView = z.object({
  phase: Phase,
  prompt: z
    .object({ text: z.string(), transcription: z.string().optional(), unwanted: z.boolean() })
    .optional(),
  nextText: z.string().optional(),
  /** The words of the prompt that the last take seems to have misread. */
  doubtful: z.array(z.object({ from: z.int(), to: z.int() })),

  recorded: z.int(),
  total: z.int(),
  secondsLeft: z.number(),
  display: BoothSettings.pick({ promptSizePx: true, showProgress: true, redAlert: true }),
  message: z
    .object({ tone: z.enum(['info', 'good', 'warning', 'error']), title: z.string(), text: z.string() })
    .optional()
})
export type SpeakerView = z.infer<typeof SpeakerView>

/** Audio that was lost before a frame of a take. It is never filled in. */
export const Gap = z.object({ frame: z.int().min(0), lostFrames: z.int().min(1) })
export type Gap = z.infer<typeof Gap>

/** What became of a take once its words were checked. */
export interface Judgement {
  /**
   * A `stray` take held only a cough, a knock or a broken-off start, and is in the trash. A `refiled` one was a
   * reading of the next prompt, and `take` is now that prompt's.
   */
  outcome: 'kept' | 'stray' | 'refiled'
  take: Take
  /** Why its words are not judged, as a sentence. */
  unjudged?: string
}

export interface SoundAdvice {
  topic: 'level' | 'noise' | 'hum' | 'bandwidth' | 'earlier'
  isFine: boolean
  title: string
  text: string
}

export type PromptStatus = 'unrecorded' | 'good' | 'flagged' | 'retake'

/** What one speaker has recorded of a prompt. */
export type PromptProgress = [prompt: PromptId, takes: number, status: PromptStatus, isRecorded: boolean]

/** How many prompts of a script are in a speaker's retake queue. */
export interface RetakeCount {
  speaker: SpeakerId
  script: ScriptId
  prompts: number
}

/** How fast a speaker gets through a script. */
export interface SpeakerPace {
  secondsPerLetter: number
  /** The time that a prompt takes beyond the speech itself: breathing, reading ahead, and takes made again. */
  secondsBetween: number
}

/** The longest take. A forgotten recording stops here rather than filling the disk. */
export const longestTakeSeconds = 600

declare module './events' {
  interface StudioEvents {
    /** Null when Record is not open. */
    speakerView: SpeakerView | null
    /** A key pressed in the speaker window. */
    boothAction: BoothAction
  }
}
