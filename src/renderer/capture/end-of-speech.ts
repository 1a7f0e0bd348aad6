import { lastPauseShare, readingLength } from '../../common/reading-time'
import { stepsPerSecond } from './levels'
import { type Speech, spokenSeconds } from './speech'

/** What the prompt leads us to expect of its reading. */
export interface Expectation {
  seconds: number
  lastPauseShare: number
}

const shortestReadingSeconds = 0.3

export function expectationOf(text: string, secondsPerLetter: number): Expectation {
  return {
    seconds: Math.max(shortestReadingSeconds, readingLength(text) * secondsPerLetter),
    lastPauseShare: lastPauseShare(text)
  }
}

/** The silence that ends a take, in seconds. */
const silence = { finished: 0.9, atPunctuation: 1.4, unfinished: 2.2 }
/** The shares of its expected length between which a reading goes from surely unfinished to probably finished. */
const finishing = { from: 0.45, to: 0.85 }
/** The same for its last comma, which a slow reader reaches later than expected, by up to about half. */
const passingComma = { from: 1.3, to: 1.7 }
/** Added to the silence while a sound has begun that is still too short to count as a word. */
const onsetSeconds = 0.2
/** A sound that is shorter than both of these is no reading: in seconds, and as a share of the expected length. */
const falseStart = { seconds: 0.45, share: 0.25 }

/** From `seconds` down to the silence of a finished reading, as `progress` goes from `from` to `to`. */
function tapered(seconds: number, progress: number, from: number, to: number): number {
  const doubt = progress >= to ? 0 : Math.min(1, (to - progress) / (to - from))
  return silence.finished + doubt * (seconds - silence.finished)
}

/** How long a silence must last to be the end, after this much speech: long while more is surely to come. */
export function endingSilenceSeconds(expected: Expectation, spoken: number): number {
  const progress = spoken / expected.seconds
  const comma = expected.lastPauseShare
  return Math.max(
    tapered(silence.unfinished, progress, finishing.from, finishing.to),
    tapered(silence.atPunctuation, progress, comma * passingComma.from, comma * passingComma.to)
  )
}

/** Whether this much speech is too little to be any reading of the prompt. */
export function isTooLittle(spoken: number, expected: Expectation): boolean {
  return spoken < Math.min(falseStart.seconds, expected.seconds * falseStart.share)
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
  if (silentSeconds < needed + (speech.isSounding ? onsetSeconds : 0)) return 'speaking'
  return isTooLittle(spoken, expected) ? 'false-start' : 'finished'
}
