import { z } from 'zod'
import { AudioSettings, defaultAudio, withChanges, within } from './conversion'
import { ScriptId, SpeakerId, type TakeId } from './ids'
import { labelFormats } from './labels'

export const formatNames = [
  'wav',
  'ljspeech',
  'piper',
  'huggingface',
  'nemo',
  'kaldi',
  'mfa',
  'festvox',
  'marytts'
] as const
export type FormatName = (typeof formatNames)[number]

export interface FormatInfo {
  title: string
  /** Who it is for, in a few words. */
  purpose: string
  /** Where it differs from `defaultAudio`. */
  audio: Partial<AudioSettings>
  readsFlac?: boolean
  /** Shorter clips are padded with silence. */
  padToSeconds?: number
  /** Longer clips are left out, unless the user sets another limit. */
  maxSeconds?: number
}

export const formatInfo: Record<FormatName, FormatInfo> = {
  wav: { title: 'Audio only', purpose: 'One clean file for each prompt', audio: {}, readsFlac: true },
  ljspeech: { title: 'LJSpeech', purpose: 'Coqui TTS, VITS and Tacotron', audio: { rateHz: 22_050 } },
  piper: {
    title: 'Piper',
    purpose: 'A voice for Piper and Home Assistant',
    audio: { rateHz: 22_050 },
    // Piper's training has crashed on clips shorter than one segment of 8,192 samples, which is 0.37 s.
    padToSeconds: 0.4
  },
  huggingface: { title: 'Hugging Face', purpose: 'An AudioFolder dataset', audio: {}, readsFlac: true },
  nemo: { title: 'NeMo', purpose: 'NVIDIA’s speech toolkit', audio: { rateHz: 22_050 }, readsFlac: true },
  kaldi: { title: 'Kaldi', purpose: 'Kaldi and ESPnet recipes', audio: { rateHz: 16_000 } },
  mfa: {
    title: 'MFA',
    purpose: 'Montreal Forced Aligner, with a dictionary',
    audio: { rateHz: 16_000 },
    readsFlac: true,
    maxSeconds: 30
  },
  festvox: { title: 'FestVox', purpose: 'Festival and Flite voices', audio: { rateHz: 16_000 } },
  marytts: {
    title: 'MaryTTS',
    purpose: 'MaryTTS’s voice import tools',
    audio: { rateHz: 16_000, trimSeconds: 0.5, level: 'session', peakDbfs: -0.915 }
  }
}

export const exportLimits = {
  validationPercent: { min: 0, max: 50 },
  seed: { min: 0, max: 1_000_000_000 },
  seconds: { min: 0, max: 36_000 }
} as const

export const ExportOptions = z.object({
  format: z.enum(formatNames),
  /** The default is every speaker, and every script. */
  speaker: SpeakerId.optional(),
  script: ScriptId.optional(),
  audio: AudioSettings.partial().optional(),
  validationPercent: within(exportLimits.validationPercent).optional(),
  seed: within(exportLimits.seed).int().optional(),
  minSeconds: within(exportLimits.seconds).optional(),
  maxSeconds: within(exportLimits.seconds).optional(),
  skipFlagged: z.boolean().optional(),
  /** Leaves out takes whose audio does not say their text, after checking those that are unchecked. */
  skipWrong: z.boolean().optional(),
  labels: z.array(z.enum(labelFormats)).max(labelFormats.length).optional()
})
export type ExportOptions = z.infer<typeof ExportOptions>

export const defaultSeed = 1

export function audioSettingsOf({ format, audio }: Pick<ExportOptions, 'format' | 'audio'>): AudioSettings {
  return withChanges(withChanges(defaultAudio, formatInfo[format].audio), audio)
}

export interface Skipped {
  prompt: string
  speaker: string
  reason: string
  /** Only `failed` is a fault. */
  kind: 'unrecorded' | 'left-out' | 'failed'
  take?: TakeId
  /** Set where the take was left out because its audio does not say its text. */
  wrong?: true
}

export interface ExportResult {
  folder: string
  report: string
  exported: number
  /** Those of the exported clips that were already up to date. */
  unchanged: number
  /** Files of an earlier export that are no longer part of the dataset. */
  removed: number
  /** Those of the exported clips that carry a flag. */
  flagged: number
  /** Those of the exported clips whose audio does not say their text, and those whose words nobody has checked. */
  wrong: number
  unchecked: number
  seconds: number
  skipped: Skipped[]
  /** Why a text file of the dataset could not be written, or why nothing was. */
  failures: string[]
  warnings: string[]
  /** Those of the warnings that say that the dataset is not what was asked for, or not fit to train on. */
  cautions: string[]
}

/** Why each part of an export that should have been written was not. */
export function failuresOf({ skipped, failures }: ExportResult): string[] {
  const failed = skipped.filter(({ kind }) => kind === 'failed')
  return [...failed.map(({ prompt, reason }) => `${prompt}: ${reason}`), ...failures]
}
