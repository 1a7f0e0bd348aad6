import { facingEdge, type Pin, spokenPhones } from '../../../common/contracts/label-pins'
import type { FrameSpan, Labels, TextSpan } from '../../../common/contracts/labels'

/** A word or a phone as a tier shows it. */
export interface TierItem extends FrameSpan {
  text: string
  startEdge: number
  endEdge: number
  isDoubtful: boolean
}

export interface Boundary extends Pin {
  /** How far it can be dragged: up to the far ends of the items on both sides. */
  earliest: number
  latest: number
  isCorrected: boolean
  /** Whether it parts two words that touch. */
  canOpen: boolean
}

export function phoneItems(labels: Labels): TierItem[] {
  return spokenPhones(labels).map(({ phone, startFrame, endFrame }, at) => ({
    text: phone,
    startFrame,
    endFrame,
    startEdge: 2 * at,
    endEdge: 2 * at + 1,
    isDoubtful: false
  }))
}

export function wordItems(labels: Labels, doubtful: readonly TextSpan[]): TierItem[] {
  const items: TierItem[] = []
  spokenPhones(labels).forEach(({ word }, at) => {
    const { text, startFrame, endFrame, from, to } = labels.words[word]
    const isDoubtful = doubtful.some((span) => span.from < to && from < span.to)
    items[word] ??= { text, startFrame, endFrame, startEdge: 2 * at, endEdge: 0, isDoubtful }
    items[word].endEdge = 2 * at + 1
  })
  return items
}

/** The start and the end boundary of each item. Where two items touch, they have the same place. */
export function boundariesOf(
  items: TierItem[],
  labels: Labels,
  pins: readonly Pin[]
): { start: Boundary; end: Boundary }[] {
  const pinned = new Set(pins.map(({ edge }) => edge))
  const phones = spokenPhones(labels)
  const margin = ({ startEdge, endEdge }: TierItem): number =>
    Math.ceil(((endEdge + 1 - startEdge) / 2) * 0.005 * labels.rateHz)
  const boundary = (
    edge: number,
    frame: number,
    earliest: number,
    latest: number,
    touches: boolean
  ): Boundary => ({
    edge,
    frame,
    earliest: Math.min(earliest, frame),
    latest: Math.max(latest, frame),
    isCorrected: pinned.has(edge) || (touches && pinned.has(facingEdge(edge))),
    canOpen: touches && phones[edge >> 1].word !== phones[facingEdge(edge) >> 1].word
  })
  return items.map((item, at) => {
    const [before, after] = [items[at - 1], items[at + 1]] as (TierItem | undefined)[]
    const [follows, precedes] = [before?.endFrame === item.startFrame, after?.startFrame === item.endFrame]
    const earliest = before && follows ? before.startFrame + margin(before) : (before?.endFrame ?? 0)
    const latest = after && precedes ? after.endFrame - margin(after) : (after?.startFrame ?? labels.frames)
    return {
      start: boundary(item.startEdge, item.startFrame, earliest, item.endFrame - margin(item), follows),
      end: boundary(item.endEdge, item.endFrame, item.startFrame + margin(item), latest, precedes)
    }
  })
}
