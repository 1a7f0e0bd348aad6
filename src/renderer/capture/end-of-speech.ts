import { lastPauseShare, readingLength } from '../../common/reading-time'
import { stepsPerSecond } from './band-levels'
import { type Speech, spokenSeconds } from './speech'

/** What the prompt leads us to expect of its reading. */
export interface Expectation {
  seconds: number
  lastPauseShare: number
}

export function expectationOf(text: string, secondsPerLetter: number): Expectation {
  return {
    seconds: Math.max(0.3, readingLength(text) * secondsPerLetter),
    lastPauseShare: lastPauseShare(text)
  }
}

/** The silence that ends a take, in seconds. */
const silence = { finished: 0.9, atPunctuation: 1.4, unfinished: 2.2 }

/** How long a silence must last to be the end, after this much speech: long while more is surely to come. */
export function endingSilenceSeconds(expected: Expectation, spoken: number): number {
  const progress = spoken / expected.seconds
  const doubt = Math.min(1, Math.max(0, (0.85 - progress) / 0.4))
  const seconds = silence.finished + doubt * (silence.unfinished - silence.finished)
  // A slow reader reaches the last comma later than expected, by up to about half.
  const mayBeAtPunctuation = progress < expected.lastPauseShare * 1.5
  return mayBeAtPunctuation ? Math.max(seconds, silence.atPunctuation) : seconds
}

/** `false-start` is a cough or a knock: too little sound to be the prompt, and nothing after it. */
export type Reading = 'waiting' | 'speaking' | 'finished' | 'false-start'

/** Judges how far the reading has come. `patience` scales the silence that ends it. */
export function judgeReading(speech: Speech, nowStep: number, expected: Expectation, patience = 1): Reading {
  const last = speech.runs.at(-1)
  if (!last) return 'waiting'
  const spoken = spokenSeconds(speech.runs)
  const silentSeconds = (nowStep - last.endStep) / stepsPerSecond
  const needed = endingSilenceSeconds(expected, spoken) * patience
  if (silentSeconds < needed + (speech.isSounding ? 0.2 : 0)) return 'speaking'
  return spoken < Math.min(0.45, expected.seconds * 0.25) ? 'false-start' : 'finished'
}
