import { clamp } from '../clamp'
import { type Labels, labelsFrom, type PhoneLabel } from './labels'

/** A boundary that the user has placed. Edge 2n is the start of the nth spoken phone, and 2n + 1 its end. */
export interface Pin {
  edge: number
  frame: number
}

const shortestPhoneSeconds = 0.005

export function spokenPhones({ phones }: Labels): PhoneLabel[] {
  return phones.filter(({ word }) => word >= 0)
}

export function edgesOf(labels: Labels): number[] {
  return spokenPhones(labels).flatMap(({ startFrame, endFrame }) => [startFrame, endFrame])
}

/** The neighbouring phone's edge at the same boundary, or across the pause. */
export function facingEdge(edge: number): number {
  return edge % 2 === 0 ? edge - 1 : edge + 1
}

/** How many whole phones lie between two edges. */
function phonesBetween(first: number, last: number): number {
  return Math.floor((last + 1) / 2) - Math.floor((first + 1) / 2)
}

/** Pins in order, with the start and the end of the take as two more. Any that leaves no room is dropped. */
function anchorsOf(labels: Labels, edges: number[], pins: readonly Pin[]): Pin[] {
  const frames = new Map(pins.map(({ edge, frame }) => [edge, frame]))
  for (const { edge, frame } of pins) {
    const facing = facingEdge(edge)
    if (edges[facing] === edges[edge] && !frames.has(facing)) frames.set(facing, frame)
  }
  const end = { edge: edges.length, frame: labels.frames }
  const fits = (before: Pin, after: Pin): boolean =>
    before.edge < after.edge && after.frame - before.frame >= phonesBetween(before.edge, after.edge)
  const anchors = [{ edge: -1, frame: 0 }]
  for (const [edge, frame] of [...frames].sort(([first], [second]) => first - second)) {
    if (fits(anchors.at(-1)!, { edge, frame }) && fits({ edge, frame }, end)) anchors.push({ edge, frame })
  }
  return [...anchors, end]
}

/** The labels with the pins in force. Other boundaries move only as far as they must to stay in order. */
export function applyPins(labels: Labels, pins: readonly Pin[]): Labels {
  if (pins.length === 0) return labels
  const edges = edgesOf(labels)
  const anchors = anchorsOf(labels, edges, pins)
  for (let at = 1; at < anchors.length; at++) {
    const [before, after] = [anchors[at - 1], anchors[at]]
    const room = Math.floor(
      (after.frame - before.frame) / Math.max(phonesBetween(before.edge, after.edge), 1)
    )
    const shortest = Math.min(Math.round(shortestPhoneSeconds * labels.rateHz), room)
    for (let edge = before.edge + 1; edge < after.edge; edge++) {
      const earliest = before.frame + shortest * phonesBetween(before.edge, edge)
      const latest = after.frame - shortest * phonesBetween(edge, after.edge)
      edges[edge] = clamp(edges[edge], earliest, latest)
    }
    if (after.edge < edges.length) edges[after.edge] = after.frame
  }
  const spoken = spokenPhones(labels)
  const moved = spoken.map((phone, at) => {
    // A word has no pause inside it.
    const endFrame = spoken[at + 1]?.word === phone.word ? edges[2 * at + 2] : edges[2 * at + 1]
    return { ...phone, startFrame: edges[2 * at], endFrame }
  })
  return labelsFrom(labels, labels.words, moved)
}

/**
 * The pins after one boundary of `shown` is moved; those in its way are given up. Two phones that touch move
 * together, unless `opensPause`.
 */
export function movePin(
  shown: Labels,
  pins: readonly Pin[],
  { edge, frame }: Pin,
  opensPause = false
): Pin[] {
  const edges = edgesOf(shown)
  const facing = facingEdge(edge)
  const moved = [{ edge, frame }]
  if (edges[facing] === edges[edge] || edges[facing] === frame) {
    moved.push({ edge: facing, frame: opensPause ? edges[facing] : frame })
  }
  const leavesRoom = (pin: Pin): boolean =>
    moved.every((other) => {
      const [before, after] = pin.edge < other.edge ? [pin, other] : [other, pin]
      return pin.edge !== other.edge && after.frame - before.frame >= phonesBetween(before.edge, after.edge)
    })
  return [...pins.filter(leavesRoom), ...moved]
}
