import { readingLength } from '../../../common/reading-time'
import { median } from '../../../common/statistics'
import type { Finding } from '../../../common/contracts/takes'
import { limits } from './limits'

/** A speaker's own pace, from their takes. */
export interface UsualPace {
  lettersPerSecond: number
  /** How far a take may stray from it, as the logarithm of a ratio. */
  tolerance: number
}

export const fewestTakes = 4
/** Shorter texts are spoken at no steady rate. */
const fewestLetters = 12
/** Speakers draw out the end of each clause by about this much, and a word that is set off by a little less. */
const lengtheningLetters = { clause: 3, setOff: 2 }
const clauseEnd = /\p{Terminal_Punctuation}(?!\d)/u
const setOffMark = /["“”„«»(]|(?<=\p{L})-(?=\p{L})/gu
/** Two Latin letters that most languages say as one sound. */
const digraph = /([a-z])\1|[cgpstwz]h|ng|ck/gi
const groupWidth = Math.log(1.3)
const narrowestTolerance = Math.log(1.19)
/** Most people read within a fifth of this. */
const commonLettersPerSecond = 17

/** Letters a second, not counting pauses. Where there is noise, pauses cannot be told from speech. */
export function paceOf(text: string, spokenSeconds: number | null, snrDb: number | null): number | null {
  const isNoisy = snrDb !== null && snrDb < limits.noisySnrDb
  if (!spokenSeconds || isNoisy || readingLength(text) < fewestLetters) return null
  return spokenLetters(text) / spokenSeconds
}

/** The length of a text, corrected for what is said faster or slower than it is spelt. */
function spokenLetters(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0
  const clauses = text.split(clauseEnd).filter((clause) => readingLength(clause.trim()) > 0).length
  const lengthening = clauses * lengtheningLetters.clause + count(setOffMark) * lengtheningLetters.setOff
  return readingLength(text) - count(digraph) + lengthening
}

const distance = (a: number, b: number): number => Math.abs(Math.log(a / b))

/** From a half to 1. */
function plausibility(pace: number): number {
  return (1 + Math.exp(-((distance(pace, commonLettersPerSecond) / 0.2) ** 2) / 2)) / 2
}

/**
 * The middle of the largest group of like paces, given oldest first. A plain median would follow a speaker who
 * has begun to rush, so of two such groups the usual one is the earlier, or the one at which people commonly read.
 * A speaker who varies much gets more room, as does one with few takes.
 */
export function usualPaceOf(paces: number[]): UsualPace | undefined {
  if (paces.length < fewestTakes) return undefined
  const weights = paces.map((pace, index) => plausibility(pace) * (1.5 - index / paces.length / 2))
  const logs = paces.map(Math.log)
  const support = logs.map((centre) =>
    logs.reduce(
      (sum, log, index) => sum + weights[index] * Math.max(0, 1 - ((log - centre) / groupWidth) ** 2) ** 2,
      0
    )
  )
  const centre = paces[support.indexOf(Math.max(...support))]
  const group = paces.filter((pace) => distance(pace, centre) <= 0.2)
  const lettersPerSecond = median(group)
  const spread = median(group.map((pace) => distance(pace, lettersPerSecond)))
  return { lettersPerSecond, tolerance: Math.max(3 * spread, narrowestTolerance) + 0.1 / paces.length }
}

export function judgePace(pace: number | null, usual: UsualPace | undefined): Finding[] {
  if (pace === null || !usual) return []
  const ratio = pace / usual.lettersPerSecond
  if (distance(pace, usual.lettersPerSecond) <= usual.tolerance) return []
  const percent = Math.round(Math.abs(ratio - 1) * 100)
  return [{ flag: 'pace', detail: `${percent}% ${ratio > 1 ? 'faster' : 'slower'} than usual` }]
}
