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

/** From `seconds` down to the silence of a finished reading, as `progress` goes from `from` to `to`. */
function tapered(seconds: number, progress: number, from: number, to: number): number {
  const doubt = progress >= to ? 0 : Math.min(1, (to - progress) / (to - from))
  return silence.finished + doubt * (seconds - silence.finished)
}

/** How long a silence must last to be the end, after this much speech: long while more is surely to come. */
export function endingSilenceSeconds(expected: Expectation, spoken: number): number {
  const progress = spoken / expected.seconds
  // A slow reader reaches the last comma later than expected, by up to about half.
  const comma = expected.lastPauseShare
  return Math.max(
    tapered(silence.unfinished, progress, 0.45, 0.85),
    tapered(silence.atPunctuation, progress, comma * 1.3, comma * 1.7)
  )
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
