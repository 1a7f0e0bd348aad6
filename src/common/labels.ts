/** The label of a pause, as in MaryTTS. */
export const pauseLabel = '_'

/** Whole frames of a take, the end excluded. */
export interface FrameSpan {
  startFrame: number
  endFrame: number
}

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

export const labelFormats = ['textgrid', 'xwaves', 'htk'] as const
export type LabelFormat = (typeof labelFormats)[number]

export const labelFormatNames: Record<LabelFormat, string> = {
  textgrid: 'Praat TextGrid',
  xwaves: 'XWaves .lab',
  htk: 'HTK labels'
}

export const sensitivities = ['off', 'low', 'normal', 'high'] as const
export type Sensitivity = (typeof sensitivities)[number]

/** What the misread check makes of a take, at the project's sensitivity. */
export interface Verdict {
  misread: boolean
  /** How far the take is from its text. The flag is set above 1 at normal sensitivity. */
  severity: number
  /** The words to underline. Empty unless `misread`. */
  doubtful: TextSpan[]
}
