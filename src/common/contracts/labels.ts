import { PAUSE } from '../phones'
import type { FrameSpan } from './takes'

export type { FrameSpan }

/** UTF-16 offsets in a text, the end excluded. */
export interface TextSpan {
  from: number
  to: number
}

export interface WordLabel extends FrameSpan, TextSpan {
  text: string
}

export interface PhoneLabel extends FrameSpan {
  phone: string
  /** An index into `words`, or -1 for a pause. */
  word: number
}

/** Phones tile the take. Apart from the pauses they are those that the front end gives for the text. */
export interface Labels {
  rateHz: number
  frames: number
  words: WordLabel[]
  phones: PhoneLabel[]
}

/** Adds a pause to every stretch of `frames` that no phone covers. */
export function withPauses(spoken: PhoneLabel[], frames: number): PhoneLabel[] {
  const phones: PhoneLabel[] = []
  const pauseUntil = (endFrame: number): void => {
    const startFrame = phones.at(-1)?.endFrame ?? 0
    if (endFrame > startFrame) phones.push({ phone: PAUSE, word: -1, startFrame, endFrame })
  }
  for (const phone of spoken) {
    pauseUntil(phone.startFrame)
    phones.push(phone)
  }
  pauseUntil(frames)
  return phones
}

/** Labels from the spoken phones alone. Each word reaches from its first phone to its last. */
export function labelsFrom(
  { rateHz, frames }: Pick<Labels, 'rateHz' | 'frames'>,
  textWords: readonly Omit<WordLabel, keyof FrameSpan>[],
  spoken: PhoneLabel[]
): Labels {
  const words: WordLabel[] = []
  for (const { word, startFrame, endFrame } of spoken) {
    words[word] ??= { ...textWords[word], startFrame, endFrame }
    words[word].endFrame = endFrame
  }
  return { rateHz, frames, words, phones: withPauses(spoken, frames) }
}

export const labelFormats = ['textgrid', 'xwaves', 'htk'] as const
export type LabelFormat = (typeof labelFormats)[number]

export const labelFormatNames: Record<LabelFormat, string> = {
  textgrid: 'Praat TextGrid',
  xwaves: 'XWaves .lab',
  htk: 'HTK labels'
}

export const sensitivities = ['off', 'low', 'normal', 'high'] as const
export type Sensitivity = (typeof sensitivities)[number]

/** Words of the text that may not be what was said, and where in the take to listen. */
export interface Doubt extends TextSpan, FrameSpan {
  kind: 'changed' | 'skipped' | 'added'
  /** Above 1 it is a misread at normal sensitivity. */
  severity: number
}

/** All that was heard of a take's words, by the aligner and by a recogniser if there is one. */
export interface WordEvidence {
  /** The worst first. */
  doubts: Doubt[]
  /** One whole reading of the text, where the kept audio also holds a false start or talk. */
  reading?: FrameSpan
  /** Why the doubts cannot be trusted for this speaker or language, as a sentence for the user. */
  unjudged?: string
  /** Whether a recogniser had a say in the doubts. */
  isRecognised?: boolean
}

/** What the misread check makes of a take, at the project's sensitivity. */
export interface Verdict {
  misread: boolean
  /** That of the worst doubt, whatever the sensitivity: a key for sorting. */
  severity: number
  /** The words to underline, in the order of the text. Empty unless `misread`. */
  doubtful: Doubt[]
  /** Why the words are not judged, as a sentence. */
  unjudged?: string
}

/** The severity above which a doubt is a misread. */
export const severityLimits: Record<Sensitivity, number> = { off: Infinity, low: 1.7, normal: 1, high: 0.65 }

export function describeDoubt({ kind, from, to }: Doubt, text: string): string {
  const words = text.slice(from, to)
  if (words.length > 60 || words.length > 0.8 * text.length) {
    return kind === 'added'
      ? 'More was said than the text has'
      : 'Much of the text does not match what was said'
  }
  if (kind === 'added') return `Something was added or repeated near “${words}”`
  return kind === 'skipped' ? `“${words}” was not heard` : `“${words}” sounds like something else`
}

/** An utterance whose unit labels and features still differ after the repair of pauses. */
export interface UnitMismatch {
  name: string
  /** Where the two lists of phones part, counted from 0. */
  position: number
  labelPhones: string[]
  featurePhones: string[]
  /** The text of its `phonelab` file. */
  labels: string
}

export interface UnitReport {
  folder: string
  matched: number
  /** How many of those matched only after a repair. */
  repaired: number
  mismatches: UnitMismatch[]
  /** Why each of the other utterances was left out. */
  refused: string[]
  /** About edited files that were kept under another name. */
  warnings: string[]
}

export function describeMismatch({ position, labelPhones, featurePhones }: UnitMismatch): string {
  const [label, feature] = [labelPhones.at(position), featurePhones.at(position)]
  if (label === undefined) return `The labels end before unit ${position}, “${feature}”.`
  if (feature === undefined) return `The features end before unit ${position}, “${label}”.`
  return `Unit ${position} is “${label}” in the labels but “${feature}” in the features.`
}

/** MaryTTS's default: a pause no longer than this is taken for the closure of a stop. */
export const defaultPauseThresholdMs = 100
