import type { TextSpan } from '../../../common/contracts/labels'
import type { FrameSpan } from '../../../common/contracts/takes'

/** A stretch of a take, with its part of the written text. */
export interface Piece extends FrameSpan, TextSpan {}

/** A cut may lie this far, as a share of the piece, from its middle. */
const leeway = 0.3

/** Halves a take at the longest pause near its middle, until each piece `fits` or has but one of the `words`. */
export function cutToFit(whole: Piece, words: readonly Piece[], fits: (piece: Piece) => boolean): Piece[] {
  if (fits(whole) || words.length < 2) return [whole]
  const offMiddle = (at: number): number => Math.abs(at / words.length - 0.5)
  const pauseBefore = (at: number): number => words[at].startFrame - words[at - 1].endFrame
  const [cut] = words
    .map((_, at) => at)
    .filter((at) => at > 0 && offMiddle(at) <= leeway)
    .sort((first, second) => pauseBefore(second) - pauseBefore(first) || offMiddle(first) - offMiddle(second))
  const frame = Math.round(words[cut].startFrame - pauseBefore(cut) / 2)
  const { from } = words[cut]
  return [
    ...cutToFit({ ...whole, endFrame: frame, to: from }, words.slice(0, cut), fits),
    ...cutToFit({ ...whole, startFrame: frame, from }, words.slice(cut), fits)
  ]
}
