import { clamp } from '../../../common/clamp'
import type { Finding } from '../../../common/contracts/takes'
import { PAUSE } from '../../../common/phones'
import { median, sumBy } from '../../../common/statistics'
import type { Utterance } from '../../pronunciation/utterance'
import { limits } from './limits'

/** A speaker's own pace, from their takes. */
export interface UsualPace {
  phonesPerSecond: number
  /** How far a take may stray from it, as the logarithm of a ratio. */
  tolerance: number
}

export const fewestTakes = 4
/** Shorter texts are spoken at no steady rate. */
const fewestPhones = 9
/** Speakers draw out the end of each phrase by about this much. */
const lengtheningPhones = 3
/** Most people read near this pace, in any language. The width, like all that follow, is the logarithm of a ratio. */
const common = { phonesPerSecond: 13, width: 0.2 }
/** Takes lend support to a pace from as far as `reach`, and belong to its group within `width`. */
const grouping = { reach: Math.log(1.3), width: 0.2 }
/** The first take has this much more say than the last. */
const earliness = 0.5
/** The tolerance is a multiple of the group's median deviation, and is widened by `doubt` over the count of takes. */
const tolerance = { least: Math.log(1.22), most: Math.log(1.38), deviations: 4.5, doubt: 0.15 }
/** A pace this far off, and so many tolerances, is no reading of the text at all. */
const extreme = { distance: Math.log(1.75), tolerances: 2 }

/** Phones a second, not counting pauses. In loud noise, pauses cannot be told from speech. */
export function paceOf(
  utterance: Utterance,
  spokenSeconds: number | null,
  snrDb: number | null
): number | null {
  const phones = utterance.phones.filter((phone) => phone !== PAUSE).length
  const isCounted = utterance.tokens.every(
    ({ kind, syllables }) => kind === 'punctuation' || syllables.length > 0
  )
  const isNoisy = snrDb !== null && snrDb < limits.noisySnrDb.fault
  if (!spokenSeconds || isNoisy || !isCounted || phones < fewestPhones) return null
  return (phones + lengtheningPhones * utterance.phrases.length) / spokenSeconds
}

const distance = (a: number, b: number): number => Math.abs(Math.log(a / b))

/** From a half to 1. */
function plausibility(pace: number): number {
  return (1 + Math.exp(-((distance(pace, common.phonesPerSecond) / common.width) ** 2) / 2)) / 2
}

/**
 * The middle of the largest group of like paces, given oldest first. A plain median would follow a speaker who
 * has begun to rush, so of two such groups the usual one is the earlier, or the one at which people commonly read.
 * A speaker who varies much gets more room, as does one with few takes.
 */
export function usualPaceOf(paces: number[]): UsualPace | undefined {
  if (paces.length < fewestTakes) return undefined
  const takes = paces.map((pace, index) => ({
    log: Math.log(pace),
    weight: plausibility(pace) * (1 + earliness * (1 - index / paces.length))
  }))
  const support = takes.map((centre) =>
    sumBy(
      takes,
      ({ log, weight }) => weight * Math.max(0, 1 - ((log - centre.log) / grouping.reach) ** 2) ** 2
    )
  )
  const centre = paces[support.indexOf(Math.max(...support))]
  const group = paces.filter((pace) => distance(pace, centre) <= grouping.width)
  const phonesPerSecond = median(group)
  const deviation = median(group.map((pace) => distance(pace, phonesPerSecond)))
  return {
    phonesPerSecond,
    tolerance:
      clamp(tolerance.deviations * deviation, tolerance.least, tolerance.most) +
      tolerance.doubt / paces.length
  }
}

export function judgePace(pace: number | null, usual: UsualPace | undefined): Finding[] {
  if (pace === null || !usual) return []
  const off = distance(pace, usual.phonesPerSecond)
  if (off <= usual.tolerance) return []
  const ratio = pace / usual.phonesPerSecond
  const detail = `${Math.round(Math.abs(ratio - 1) * 100)}% ${ratio > 1 ? 'faster' : 'slower'} than usual`
  const isExtreme = off > Math.max(extreme.distance, extreme.tolerances * usual.tolerance)
  return [isExtreme ? { flag: 'pace', detail, severity: 'fault' } : { flag: 'pace', detail }]
}
