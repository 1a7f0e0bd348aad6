import { saidText, type SaidText, type SpokenForm } from '../../../common/contracts/spoken-form'
import type { FrameSpan } from '../../../common/contracts/takes'
import { resampled } from '../../audio/resample'
import { partOf, samplesOf, type Signal } from '../../audio/signal'
import type { Frontend } from '../../pronunciation/frontend'
import { listeningRateHz } from '../../recognition/log-mel'
import { whisperCode } from '../../recognition/models/languages'
import type { Listening, Recogniser } from '../../recognition/recogniser'
import type { Job } from '../../runtime/job'
import { baseLanguage } from '../../text/language-tag'
import { cutToFit, type Piece } from './pieces'
import { type Scores, signsOf, type WordSigns } from './signs'

export interface Reading {
  /** The whole take. */
  signal: Signal
  kept: FrameSpan
  text: string
  spokenForm: SpokenForm
  /** The aligner's times of the words, asked for only if the take has to be cut. */
  wordTimes(): Piece[]
}

export interface Heard {
  heard: string
  /** In the written text. None where the take could not be cut into pieces that the recogniser takes. */
  words: WordSigns[]
}

/** The end of a window is kept for silence, which tells the recogniser that nothing follows. */
const usableShare = 0.95

/** The code to give a recogniser. For a language that it lacks there is none, and it takes the nearest by ear. */
export function codeFor(recogniser: Recogniser, language: string): string | undefined {
  return [baseLanguage(language), whisperCode(language)].find((code) => code && recogniser.knows(code))
}

export function scoresOf(listening: Listening, text: string): Scores {
  return {
    plain: listening.score(text, 'plain'),
    primed: listening.score(text, 'primed'),
    deaf: listening.score(text, 'deaf')
  }
}

function saidIn({ text, spokenForm }: Reading, { from, to }: Piece): SaidText {
  const spans = spokenForm
    .filter((span) => span.from >= from && span.to <= to)
    .map((span) => ({ ...span, from: span.from - from, to: span.to - from }))
  // Trailing space and line breaks would be tokens that nobody says. A space in their place keeps the offsets.
  return saidText(text.slice(from, to).replace(/\s/g, ' ').trimEnd(), spans)
}

function inWrittenText(signs: WordSigns[], said: SaidText, { from: offset }: Piece): WordSigns[] {
  return signs.map((word) => {
    const { from, to } = said.written(word)
    const isOpen = said.open.some((span) => word.from < span.to && word.to > span.from)
    return { ...word, from: from + offset, to: to + offset, kind: isOpen ? 'open' : word.kind }
  })
}

function evenParts({ startFrame, endFrame }: FrameSpan, maxFrames: number): FrameSpan[] {
  const count = Math.ceil((endFrame - startFrame) / maxFrames)
  const edge = (at: number): number => startFrame + Math.round(((endFrame - startFrame) * at) / count)
  return Array.from({ length: count }, (_, at) => ({ startFrame: edge(at), endFrame: edge(at + 1) }))
}

/** Transcribes the kept audio, and weighs each word of its text. */
export function hear(recogniser: Recogniser, frontend: Frontend, reading: Reading, job?: Job): Heard {
  const { signal, kept, text } = reading
  const maxFrames = usableShare * recogniser.maxSeconds * signal.rateHz
  const fits = (piece: Piece): boolean =>
    piece.endFrame - piece.startFrame <= maxFrames &&
    recogniser.countTokens(saidIn(reading, piece).text) <= recogniser.maxTokens
  const listenTo = <T>(span: FrameSpan, work: (listening: Listening) => T): T => {
    const samples = samplesOf(resampled(partOf(signal, span), listeningRateHz))
    return recogniser.listen(samples, codeFor(recogniser, frontend.tag), work, job)
  }

  const whole = { ...kept, from: 0, to: text.length }
  const pieces = fits(whole) ? [whole] : cutToFit(whole, reading.wordTimes(), fits)
  if (!pieces.every(fits)) {
    const parts = evenParts(kept, maxFrames).map((span) =>
      listenTo(span, (listening) => listening.transcribe())
    )
    return { heard: parts.join(' ').trim(), words: [] }
  }
  const found = pieces.map((piece) =>
    listenTo(piece, (listening) => {
      const said = saidIn(reading, piece)
      const heard = listening.transcribe()
      const signs = signsOf(frontend, said.text, heard, scoresOf(listening, said.text))
      return { heard, words: inWrittenText(signs, said, piece) }
    })
  )
  return {
    heard: found
      .map(({ heard }) => heard)
      .join(' ')
      .trim(),
    words: found.flatMap(({ words }) => words)
  }
}
