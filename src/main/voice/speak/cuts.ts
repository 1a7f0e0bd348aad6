import type { Cut } from './overlap-add'
import type { Voice } from './voice'

/** The most of a recorded pause that is kept on each side of speech. Further out lie breaths and key clicks. */
const keptPauseS = 0.12
const shortestPauseS = 0.2
const longestPauseS = 0.5

/** What to play for one half of a phone. */
export interface HalfCut extends Cut {
  half: number
}

/**
 * The audio of each chosen half. A pause that is joined keeps only the edges of its units, and is filled with
 * silence; one that stands as it was spoken is only shortened if it is long.
 */
export function cutHalves(
  { acoustics, rateHz }: Voice,
  halves: number[],
  isPause: (phone: number) => boolean
): HalfCut[] {
  const frames = (seconds: number): number => Math.round(seconds * rateHz)
  const cuts = halves.map((half) => ({
    half,
    from: acoustics.timeOf(half),
    to: acoustics.timeOf(half + 1),
    silenceAfter: 0
  }))
  for (let at = 0; at < cuts.length; at += 2) {
    if (!isPause(at / 2)) continue
    const [first, second] = [cuts[at], cuts[at + 1]]
    const [isOpening, isClosing] = [at === 0, at === cuts.length - 2]
    const isAsSpoken = [-1, 0, 1].every((step) => halves[at + step + 1] === halves[at + step] + 1)
    const kept = frames(isAsSpoken ? longestPauseS / 2 : keptPauseS)
    // The unit of a pause that is not the continuation of its neighbour belongs to other speech.
    first.to =
      isOpening || halves[at - 1] + 1 !== halves[at] ? first.from : Math.min(first.to, first.from + kept)
    second.from =
      isClosing || halves[at + 1] + 1 !== halves[at + 2] ? second.to : Math.max(second.from, second.to - kept)
    const length = first.to - first.from + (second.to - second.from)
    const wanted = frames(isOpening || isClosing ? keptPauseS : shortestPauseS)
    if (!isAsSpoken) first.silenceAfter = Math.max(0, wanted - length)
  }
  return cuts
}

/** Merges halves that follow each other on the timeline. `cutOfHalf` says where each has gone. */
export function mergeCuts(halves: HalfCut[]): { cuts: Cut[]; cutOfHalf: number[] } {
  const cuts: Cut[] = []
  const cutOfHalf = halves.map(({ from, to, silenceAfter }) => {
    const last = cuts.at(-1)
    if (last?.to === from && last.silenceAfter === 0) Object.assign(last, { to, silenceAfter })
    else cuts.push({ from, to, silenceAfter })
    return cuts.length - 1
  })
  return { cuts, cutOfHalf }
}
